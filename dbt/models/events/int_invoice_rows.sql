with invoices as (
    select
        *,
        max(issued_on) over (partition by {{ table_key() }}) as table_last_at,
        case
            when invoice_number is null then concat_ws(chr(31), '', asset_id, order_id, issued_on, served_on, total)
            -- Numbers repeat between suppliers and years, so the date belongs to the key. A scan may have lost it.
            else concat_ws(
                chr(31), upper(invoice_number),
                coalesce(issued_on, min(issued_on) over (partition by farm_id, upper(invoice_number)))
            )
        end as invoice_key
    from {{ ref('stg_invoices') }}
)

select
    * exclude (table_last_at, invoice_key),
    rank() over (partition by farm_id, invoice_key order by {{ latest_first() }}) > 1
    or row_number() over (
        partition by {{ table_key() }}, invoice_key, asset_id, order_id, served_on, total order by source_row
    ) > 1 as is_duplicate
from invoices
