with prices as (
    select
        *,
        max(observed_at) over (partition by {{ table_key() }}) as table_last_at
    from {{ ref('stg_prices') }}
)

select
    * exclude (table_last_at),
    row_number() over (
        partition by farm_id, bidding_zone, observed_at
        order by price_per_mwh is null, {{ latest_first() }}, source_row
    ) > 1 as is_duplicate
from prices
