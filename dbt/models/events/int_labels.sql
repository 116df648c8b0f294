select
    label_key,
    coalesce(subsystem, 'unassigned') as subsystem,
    nullif(component, 'unassigned') as component,
    coalesce(maintenance_type, 'unassigned') as maintenance_type,
    coalesce(action, 'unassigned') as action,
    is_major_component,
    label_source,
    label_confidence,
    list_filter(list_distinct(list_append(subsystems, subsystem)), lambda name: name != 'unassigned') as subsystems,
    list_filter(list_distinct(list_append(components, component)), lambda name: name != 'unassigned') as components
from {{ ref('int_text_labels') }} as labels
qualify row_number() over (partition by label_key order by label_confidence desc, labels) = 1
