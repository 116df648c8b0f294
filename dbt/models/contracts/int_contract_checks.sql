with stops as (
    select * from {{ ref('int_contract_categories') }} where not is_logged
),

counts as (
    select farm_id, contract, count(*) as stops, count(category) as categorised from stops group by all
),

unmatched as (
    select farm_id, contract, {{ name_list('pattern') }} as patterns
    from {{ ref('stg_contract_rules') }}
    anti join stops using (farm_id, contract, pattern)
    group by all
)

select
    farm_id, contract,
    -- Without them every stop would count against the contractor.
    coalesce(stops > 0 and categorised = 0 and has_rules, false) as lacks_categories,
    case
        when (farm_id, contract) not in (select (farm_id, contract) from {{ ref('int_contract_periods') }})
            then 'No status log covers its time.'
        when lacks_categories
            then 'No stop has a value in ' || coalesce('the column "' || category_column || '"', 'the IEC category') || '.'
        when patterns is not null then 'These patterns match no stop: ' || patterns || '.'
    end as problem
from {{ ref('stg_contracts') }}
left join counts using (farm_id, contract)
left join (select distinct farm_id, contract, true as has_rules from {{ ref('stg_contract_rules') }}) using (farm_id, contract)
left join unmatched using (farm_id, contract)
