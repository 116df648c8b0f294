-- A check that had nothing to look at has not passed.

with records as (
    select farm_id, list(distinct kind) as kinds from {{ ref('mart_source_files') }} where rows_loaded > 0 group by farm_id
),

found as (
    select farm_id, plausibility_check as check_name, count(*) as findings from {{ ref('mart_data_quality') }} group by all
)

select
    farms.farm_id,
    usual.check_name,
    usual.position,
    case
        when findings > 0 then 'found'
        when list_has_any(kinds, case
            when usual.check_name in ('turbines_without_data') then ['work_orders', 'status', 'scada']
            when usual.check_name in ('unexplained_gap', 'impossible_duration') then ['work_orders', 'status']
            when usual.check_name in ('mixed_conventions') then ['work_orders', 'status', 'assets']
            else ['work_orders']
        end) then 'nothing_found'
        else 'no_records'
    end as outcome,
    coalesce(findings, 0) as findings,
    coalesce(own.severity, usual.severity) as severity,
    farms.is_synthetic
from {{ ref('dim_farms') }} as farms
inner join {{ source('settings', 'severities') }} as usual on usual.farm_id is null
left join {{ source('settings', 'severities') }} as own on own.farm_id = farms.farm_id and own.check_name = usual.check_name
left join records on records.farm_id = farms.farm_id
left join found on found.farm_id = farms.farm_id and found.check_name = usual.check_name
where farms.asset_class = 'wind_turbine'
