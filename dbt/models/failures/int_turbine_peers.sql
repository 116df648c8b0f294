with months as (
    select
        farm_id, asset_id, evidence, month, asset_years, is_synthetic,
        concat(lower(model), '/', rated_power_mw) as peer_group,
        asset_years
            / (sum(asset_years::decimal(18, 12)) over (partition by farm_id, peer_group, evidence, month)) as share
    from {{ ref('int_exposure_months') }}
    inner join {{ ref('dim_assets') }} using (farm_id, asset_id)
    where asset_years > 1e-9
),

turbines as (
    select
        farm_id, asset_id, evidence, peer_group, is_synthetic,
        count(*) over (partition by farm_id, peer_group, evidence) - 1 as peers,
        sum(asset_years::decimal(18, 12))::double as years,
        sum((asset_years * asset_years)::decimal(18, 15))::double / years ^ 2 as concentration
    from months
    group by farm_id, asset_id, evidence, peer_group, is_synthetic
),

counts as (
    select definition, subsystem, farm_id, asset_id, evidence, peer_group, month, asset_years, count(*) as n
    from (select *, date_trunc('month', started_at)::date as month from {{ ref('fct_failures') }})
    inner join {{ ref('dim_definitions') }} using (definition)
    inner join months using (farm_id, asset_id, evidence, month)
    where subsystem != 'unassigned'
    group by all
),

own as (
    select
        definition, subsystem, farm_id, asset_id,
        sum(n)::bigint as failures, sum(n * n)::double as nn, sum((n * asset_years)::decimal(28, 12))::double as nt
    from counts
    group by all
),

expected as (
    select definition, subsystem, farm_id, asset_id, evidence, sum((n * share)::decimal(28, 12))::double as expected
    from (select * exclude (asset_id, asset_years, n), sum(n) as n from counts group by all)
    inner join months using (farm_id, peer_group, evidence, month)
    group by all
)

select
    definition, farm_id, asset_id, subsystem, subsystem_name, is_synthetic, peer_group, peers,
    coalesce(failures, 0) as failures,
    years as asset_years,
    expected as expected_failures,
    1 / concentration as months,
    (nn - 2 * failures * nt / years + failures ^ 2 * concentration) / nullif(1 - concentration, 0) / failures
        as burstiness
from expected
inner join turbines using (farm_id, asset_id, evidence)
inner join {{ ref('dim_subsystems') }} using (subsystem)
left join own using (definition, subsystem, farm_id, asset_id)
