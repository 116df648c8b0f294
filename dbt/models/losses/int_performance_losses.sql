{% set turbine = 'farm_id, asset_id' %}

-- Power that holds one level for an hour, well below what the wind would give, is capped.
with hours as (
    select
        *,
        hour::date as day,
        is_level and expected_kw - power_kw > derating_share * peak_kw as is_flat
    from {{ ref('int_expected_power') }}, (select flat_share, derating_share from {{ source('settings', 'kpis') }})
),

caps as (
    select {{ turbine }}, day, max(most_kw) as cap_kw from hours where is_flat group by all
),

-- On such a day, hours that only touch the cap lose something too.
judged as (
    select hours.*, coalesce(is_flat or abs(most_kw - cap_kw) <= flat_share * peak_kw, false) as is_derated
    from hours
    left join caps using ({{ turbine }}, day)
),

days as (
    select
        {{ turbine }}, day, bool_and(is_reference) as is_reference, max(peak_kw) as peak_kw,
        {{ decimal_sum('power_kw') }} as made, {{ decimal_sum('expected_kw') }} as expected
    from judged
    where not is_derated
    group by all
),

-- Turbulence, shear and ice move all of a farm's turbines together. Alone, a turbine has only its own curve.
compared as (
    select
        *,
        coalesce(median(if(expected > peak_kw, made / expected, null)) over (
            partition by farm_id, day rows between unbounded preceding and unbounded following exclude current row
        ), 1) as neighbours
    from days
),

levelled as (
    select
        *,
        neighbours * median(if(is_reference and expected > peak_kw, made / expected / neighbours, null)) over (partition by {{ turbine }})
            as factor
    from compared
),

weak as (
    select {{ turbine }}, day, factor
    from levelled
    window around as (
        partition by {{ turbine }} order by day
        range between to_days({{ setting('window_days') }}::int // 2) preceding and to_days({{ setting('window_days') }}::int // 2) following
    )
    qualify sum({{ as_decimal('expected') }}) over around > 24 * peak_kw
        and sum({{ as_decimal('made') }}) over around
            < (1 - {{ setting('underperformance_share') }}) * sum({{ as_decimal('expected * factor') }}) over around
),

losses as (
    select
        {{ turbine }}, hour, micros,
        if(is_derated, 'Derating', 'Underperformance') as cause,
        (if(is_derated, expected_kw, expected_kw * factor) - power_kw) * micros / 3.6e12 as lost_mwh
    from judged
    left join weak using ({{ turbine }}, day)
    where is_derated or factor is not null
)

-- Single hours scatter to both sides of a curve, so only a month's sum is held above zero.
select
    {{ turbine }}, date_trunc('month', hour)::date as month, cause,
    {{ hours('sum(micros)') }} as hours,
    {{ decimal_sum('losses.lost_mwh') }} as lost_mwh,
    {{ decimal_sum('losses.lost_mwh * coalesce(hourly.price, usual.price)') }} as lost_revenue,
    min(usual.currency) as revenue_currency,
    if(count(hourly.price) = count(*), 'hourly', min(usual.price_source)) as price_source,
    bool_or(is_currency_assumed or (hourly.price is null and usual.price_source != 'tariff')) as is_price_assumed
from losses
inner join {{ ref('int_farm_prices') }} as usual using (farm_id)
left join {{ ref('int_hourly_prices') }} as hourly using (farm_id, hour)
group by all
having {{ decimal_sum('losses.lost_mwh') }} > 0
