{# int_contract_months added up by `keys`, with the availability on the contract's basis. #}
{% macro contract_totals(keys) %}
    select
        {{ keys }}, basis, guarantee,
        count(distinct asset_id) as turbines,
        {% for name in ['period', 'available', 'unavailable', 'excluded', 'allowance', 'unknown'] %}
        {{ decimal_sum(name ~ '_hours') }} as {{ name }}_hours,
        {% endfor %}
        {% for name in ['available', 'unavailable'] %}
        if(bool_or(lacks_energy), null, {{ decimal_sum(name ~ '_mwh') }}) as {{ name }}_mwh,
        {% endfor %}
        bool_or(is_estimate) and (basis = 'production' or per_mwh is not null) as is_estimate,
        {% for prefix in ['', 'logged_'] %}
        case
            when bool_or(lacks_categories) then null
            when basis = 'time'
                then {{ availability(decimal_sum(prefix ~ 'available_hours'), decimal_sum(prefix ~ 'unavailable_hours')) }}
            when not bool_or(lacks_energy)
                then {{ availability(decimal_sum(prefix ~ 'available_mwh'), decimal_sum(prefix ~ 'unavailable_mwh')) }}
        end as {{ prefix }}availability,
        {% endfor %}
    from {{ ref('int_contract_months') }}
    inner join (select * exclude (starts_on) from {{ ref('stg_contracts') }}) using (farm_id, contract)
    inner join {{ ref('int_contract_checks') }} using (farm_id, contract)
    group by {{ keys }}, basis, guarantee, per_mwh
{% endmacro %}
