select precedence, state, operational, technical
from {{ source('settings', 'availability_states') }}
