select
    {{ table_key() }}, source_row,
    asset_id,
    {{ document_number('order_id') }} as order_id,
    description, order_type, materials, currency,
    {{ label_key('o', 'description, order_type, source_subsystem, source_action, materials') }} as label_key,
    started_at,
    {{ valid_end() }} as ended_at,
    {{ finite('technicians') }} as technicians,
    labour_hours, cost,
    {{ normalised_text("coalesce(description, materials, order_type, '')") }} as normalised_text,
    source_subsystem, source_action
from {{ staged_rows('work_orders') }}
