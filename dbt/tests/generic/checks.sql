{# A row for each rule that a table breaks. One test per table, as dbt spends more on a test than DuckDB on its query.
    Nulls in a key count as equal. `intervals` name pairs of columns, NAME_lo and NAME_hi. #}
{% test table_constraints(model, key=[], not_null=[], non_negative=[], shares=[], intervals=[], references=[]) %}
{% set keys = {
    'dim_farms': 'farm_id', 'dim_assets': 'farm_id, asset_id', 'dim_definitions': 'definition', 'dim_states': 'state',
    'dim_subsystems': 'subsystem', 'dim_components': 'component', 'fct_events': 'event_id', 'mart_simulations': 'study',
} %}
with counts as (
    select
        {% for column in not_null %}count(*) filter ("{{ column }}" is null) as "{{ column }} is never null",{% endfor %}
        {% for column in non_negative %}count(*) filter ("{{ column }}" < -1e-9) as "{{ column }} is not negative",{% endfor %}
        {% for column in shares %}
        count(*) filter ("{{ column }}" not between -1e-9 and 1 + 1e-9) as "{{ column }} lies between 0 and 1",
        {% endfor %}
        {% for name in intervals %}
        count(*) filter ({{ name }}_lo > {{ name }}_hi + 1e-9 * abs({{ name }}_hi)) as "{{ name }}_lo is not above {{ name }}_hi",
        {% endfor %}
    from {{ model }}
),

rules as (
    select * from (unpivot counts on columns(*) into name rule value rows)
    {% if key %}
    union all
    select 'the key ({{ key | join(', ') }}) is unique', count(*)
    from (select 1 from {{ model }} group by "{{ key | join('", "') }}" having count(*) > 1)
    {% endif %}
    {% for parent in references %}
    union all
    select '{{ keys[parent] }} is in {{ parent }}', count(*)
    from (select * from (select distinct {{ keys[parent] }} from {{ model }}) where columns(*) is not null)
    anti join {{ ref(parent) }} using ({{ keys[parent] }})
    {% endfor %}
)

select * from rules where rows > 0
{% endtest %}

{# Fails on null too, so that a missing value cannot pass. #}
{% test expression_is_true(model, expression) %}
select * from {{ model }} where ({{ expression }}) is not true
{% endtest %}

{% test no_overlap(model, keys) %}
select * from {{ model }}
qualify ended_at <= started_at
    or started_at < lag(ended_at) over (partition by {{ keys | join(', ') }} order by started_at)
{% endtest %}
