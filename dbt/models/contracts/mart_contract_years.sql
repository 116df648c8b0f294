with years as (
    select
        totals.*,
        if(availability >= guarantee, 0, guarantee - availability) as shortfall,
        period_hours / (24 * (ends_before - starts_on) * (
            select count(*) from {{ ref('int_turbines') }} as own
            where own.farm_id = totals.farm_id and operating_status is distinct from 'planned'
                and coalesce(commissioned_on < ends_before, true) and coalesce(decommissioned_on > starts_on, true)
        )) as coverage
    from ({{ contract_totals('farm_id, contract, starts_on, ends_before') }}) as totals
),

owed as (
    select
        years.*, cap, currency, per_point, per_mwh,
        if(shortfall = 0, 0, coalesce(100 * shortfall * per_point, shortfall * (available_mwh + unavailable_mwh) * per_mwh)) as uncapped
    from years
    inner join (select * exclude (starts_on, guarantee) from {{ ref('stg_contracts') }}) using (farm_id, contract)
)

select
    owed.* exclude (cap, currency, per_point, per_mwh, uncapped),
    if(uncapped > cap, cap, uncapped) as damages,
    currency,
    nullif(concat_ws(
        ' ',
        problem,
        if(coverage < 0.99, printf('The logs cover %.0f%% of the farm''s year, and the figures are for that part.', floor(100 * coverage)), null),
        if(is_estimate, 'The energy is estimated, for want of SCADA.', null),
        if(available_mwh is null and (basis = 'production' or per_mwh is not null), 'The energy is unknown: it needs rated powers.', null),
        if(shortfall > 0 and coalesce(per_point, per_mwh) is null, 'The contract gives no rate of damages.', null),
        if(uncapped > cap, 'The damages are at their cap.', null)
    ), '') as caveat,
    is_synthetic
from owed
inner join {{ ref('int_contract_checks') }} using (farm_id, contract)
inner join {{ ref('dim_farms') }} using (farm_id)
