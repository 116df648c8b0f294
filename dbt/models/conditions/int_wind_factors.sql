{% set least_hours = 48 %}

with measured as (
    select farm_id, asset_id, {{ decimal_sum('hours') }} as hours, max(power_kw) as peak_kw
    from {{ ref('mart_power_curves') }}
    group by all
    having peak_kw > 0
),

donors as (
    select assets.farm_id, assets.asset_id, donor.asset_id as curve_asset_id, measured.peak_kw, donor.rated_power_mw
    from {{ ref('int_turbines') }} as assets
    inner join {{ ref('int_turbines') }} as donor using (farm_id)
    inner join measured on measured.farm_id = donor.farm_id and measured.asset_id = donor.asset_id
    where donor.asset_id = assets.asset_id
        or (donor.model = assets.model and donor.rated_power_mw is not distinct from assets.rated_power_mw)
    qualify row_number() over (
        partition by assets.farm_id, assets.asset_id
        order by donor.asset_id = assets.asset_id desc, measured.hours desc, donor.asset_id
    ) = 1
),

compared as (
    select
        farm_id,
        asset_id,
        scada.wind_speed_ms as own_ms,
        (scada_wind_sum - scada.wind_speed_ms) / nullif(anemometers - 1, 0) as neighbours_ms,
        weather_wind_ms as weather_ms
    from {{ ref('int_scada_hours') }} as scada
    inner join {{ ref('int_farm_winds') }} using (farm_id, hour)
    where scada.wind_speed_ms is not null
),

factors as (
    select
        farm_id,
        asset_id as curve_asset_id,
        {% for name in ['neighbours', 'weather'] %}
        case when count({{ name }}_ms) >= {{ least_hours }} then
            (sum({{ as_decimal('own_ms') }}) filter ({{ name }}_ms is not null))::double
            / nullif(sum({{ as_decimal(name ~ '_ms') }})::double, 0)
        end as {{ name }}_factor,
        {% endfor %}
    from compared
    group by all
)

select * from donors left join factors using (farm_id, curve_asset_id)
