-- An unpublished table is looked through, so that every chain of marts ends at raw relations and settings files.

with recursive inputs as (
    select table_name as mart, input, made_by, true as is_direct
    from {{ ref('stg_dependencies') }}
    where {{ is_published('table_name') }}
    union
    select mart, earlier.input, inputs.made_by, false
    from inputs
    inner join {{ ref('stg_dependencies') }} as earlier on earlier.table_name = inputs.input
    where not {{ is_published('inputs.input') }}
)

select mart, input, made_by, bool_or(is_direct) as is_direct from inputs group by all
