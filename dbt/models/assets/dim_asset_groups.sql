-- The groups that rates are given for: each asset's value of each dimension, and when it holds.
-- Failures and exposure are both cut by these rows, so they share their boundaries. A new dimension is a new branch.

with assets as (
    select
        assets.* replace (
            -- Registries differ in case, and SENVION is no other maker than Senvion.
            {% for name in ['manufacturer', 'model'] %}
            max({{ name }}) over (partition by farms.is_pooled, {{ normalised_text(name) }}) as {{ name }},
            {% endfor %}
        ),
        farms.is_pooled,
        observed.first_at,
        observed.last_at
    from {{ ref('int_turbines') }} as assets
    inner join {{ ref('dim_farms') }} as farms using (farm_id)
    inner join (
        select farm_id, asset_id, min(started_at) as first_at, max(ended_at) as last_at
        from {{ ref('int_turbine_exposure') }}
        group by all
    ) as observed using (farm_id, asset_id)
),

{% for unit in ['year', 'month'] %}
calendar_{{ unit }}s as (
    select farm_id, asset_id, {{ period_starts(unit, 'first_at', 'last_at') }} as started_at
    from assets
    where is_pooled
),
{% endfor %}

operating_years as (
    select
        farm_id, asset_id, commissioned_on,
        unnest(range(greatest(year(first_at) - year(commissioned_on) - 1, 0), year(last_at) - year(commissioned_on) + 1))::int
            as age
    from assets
    where is_pooled and commissioned_on is not null
)

select
    farm_id, asset_id, 'farm' as dimension, farm_id as dimension_value,
    {{ min_timestamp() }} as started_at, {{ max_timestamp() }} as ended_at
from assets

union all
select farm_id, asset_id, 'fleet', 'all', {{ min_timestamp() }}, {{ max_timestamp() }} from assets where is_pooled

{% for dimension in [
    'site', 'manufacturer', 'model', 'power_class', 'pitch_type', 'generator_type', 'drive_train', 'converter_voltage'
] %}
union all
select farm_id, asset_id, '{{ dimension }}', coalesce({{ dimension }}, 'unknown'), {{ min_timestamp() }}, {{ max_timestamp() }}
from assets
where is_pooled
{% endfor %}

union all
select farm_id, asset_id, 'calendar_year', year(started_at)::varchar, started_at, started_at + interval 1 year
from calendar_years

union all
select farm_id, asset_id, 'calendar_month', strftime(started_at, '%m'), started_at, started_at + interval 1 month
from calendar_months

union all
select
    farm_id, asset_id, 'operating_year', (age + 1)::varchar,
    commissioned_on + to_years(age), commissioned_on + to_years(age + 1)
from operating_years
