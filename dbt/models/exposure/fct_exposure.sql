select * from {{ ref('int_turbine_exposure') }}
union all by name
select * from {{ ref('int_equipment_exposure') }}
