-- An invoice belongs to a visit only if exactly one visit meets the best rule that any visit meets.

with invoices as (
    select *, row_number() over (order by {{ table_key() }}, source_row, asset_id, total) as line
    from {{ ref('int_invoice_rows') }}
    where not is_duplicate
),

visits as (
    select event_id, farm_id, asset_id, order_id, started_at::date as first_day,
        coalesce(ended_at, started_at)::date as last_day
    from {{ ref('int_visits') }}
),

candidates as (
    select
        line,
        event_id,
        'order_id' as matched_by,
        -- Order numbers are reused, so a visit near in time goes before one that is not.
        case
            when served_on between first_day and last_day then 1
            when coalesce(served_on, issued_on) between first_day - 30 and last_day + 180 then 2
            else 3
        end as rule
    from invoices
    inner join visits on invoices.farm_id = visits.farm_id and upper(invoices.order_id) = upper(visits.order_id)
    where coalesce(invoices.asset_id = visits.asset_id, true)

    union all

    select
        line,
        event_id,
        case when served_on is null then 'issued_on' else 'served_on' end,
        case when served_on between first_day and last_day then 4 else 5 end
    from invoices
    inner join visits using (farm_id, asset_id)
    where (invoices.order_id is null or visits.order_id is null)
        and coalesce(served_on between first_day - 3 and last_day + 3, issued_on between first_day and last_day + 30)
),

best as (
    select * from candidates qualify rank() over (partition by line order by rule) = 1
),

matches as (
    select line, min(event_id) as event_id, min(matched_by) as matched_by
    from best
    group by line
    having count(*) = 1
)

select
    farm_id, invoice_number, issued_on, served_on, asset_id, order_id, total, currency, event_id, matched_by,
    coalesce(is_synthetic, false) as is_synthetic, source_file, source_part, source_row
from invoices
left join matches using (line)
left join {{ ref('dim_farms') }} using (farm_id)
