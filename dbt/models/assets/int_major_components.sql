select
    list(component) filter (is_major) as components,
    list(component) filter (needs_jack_up) as jack_up_components,
    map(list(component), list(subsystem)) as subsystem_of
from {{ source('settings', 'components') }}
