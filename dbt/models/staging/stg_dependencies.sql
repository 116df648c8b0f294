select table_name, input, made_by
from {{ source('raw', 'dependencies') }}
