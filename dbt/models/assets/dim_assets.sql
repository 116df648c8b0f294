select * from {{ ref('int_turbines') }}
union all by name
select * from {{ ref('int_equipment') }}
