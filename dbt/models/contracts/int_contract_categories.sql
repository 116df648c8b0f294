with stops as (
    select
        farm_id, asset_id, contract, is_logged, event_id, started_at, ended_at,
        case
            when category_column is null then if(is_logged, logged_category, iec_category)
            else coalesce(if(is_logged, null, contract_category), map_extract_value(attributes::json::map(varchar, varchar), category_column))
        end as category
    from {{ ref('int_status_parts') }}
    inner join {{ ref('stg_contracts') }} using (farm_id)
    cross join (values (false), (true)) as views (is_logged)
    where is_stop and ended_at > started_at
),

ruled as (
    select categories.*, pattern, coalesce(counts_as, 'unavailable') as counts_as, allowance_hours
    from (select distinct farm_id, contract, category from stops) as categories
    left join {{ ref('stg_contract_rules') }} as rules
        on categories.farm_id = rules.farm_id and categories.contract = rules.contract
        and regexp_full_match(regexp_replace(lower(category), '\s', '', 'g'), regex)
    qualify row_number() over (partition by categories.farm_id, categories.contract, category order by length(pattern) desc, pattern) = 1
)

select stops.*, pattern, counts_as, allowance_hours
from stops
inner join ruled
    on stops.farm_id = ruled.farm_id and stops.contract = ruled.contract and stops.category is not distinct from ruled.category
