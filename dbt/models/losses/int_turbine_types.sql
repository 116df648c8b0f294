select
    farm_id,
    asset_id,
    concat_ws('/', rated_power_mw, coalesce(rotor_diameter_m, 0), coalesce(hub_height_m, 0)) as type_key,
    1000 * rated_power_mw as rated_kw,
    hub_height_m,
    coalesce(1e6 * rated_power_mw / (pi() * nullif(rotor_diameter_m, 0) ** 2 / 4), {{ setting('specific_power_wm2') }})
        as specific_power_wm2,
    capacity_factor
from {{ ref('int_turbines') }} as turbines
inner join {{ source('settings', 'assumptions') }} as assumed on assumed.site = coalesce(turbines.site, 'onshore')
where rated_power_mw > 0
