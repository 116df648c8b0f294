{{ config(materialized='view') }}

-- SCADA rows with the time each may count for, from `counted_from` to `ended_at`. A view, as there may be billions:
-- only days on which tables overlap are sorted.

with spans as (
    select
        *,
        max(longest_step_micros) over (partition by farm_id, asset_id) as reach_micros,
        max(ended_at) over (
            partition by farm_id, asset_id order by started_at, source_file, source_part
            rows between unbounded preceding and 1 preceding
        ) as earlier_end
    from {{ ref('int_scada_spans') }}
),

shared_days as (
    select distinct
        farm_id,
        asset_id,
        {{ period_starts('day', 'started_at - to_microseconds(reach_micros)', 'least(ended_at, earlier_end)') }} as day
    from spans
    where earlier_end > started_at
),

contested as (
    select scada.*, spans.table_last_at, scada.power_kw is not null and scada.ended_at is not null as has_energy
    from {{ ref('stg_scada') }} as scada
    semi join shared_days
        on scada.farm_id = shared_days.farm_id
        and scada.asset_id = shared_days.asset_id
        and date_trunc('day', scada.observed_at) = shared_days.day
    inner join spans using ({{ table_key() }}, asset_id)
),

-- The longer step goes first: an hour then replaces its six ten-minute rows whole, and the energy stays exact.
swept as (
    select
        *,
        greatest(observed_at, max(case when has_energy then ended_at end) over earlier) as counted_from,
        coalesce(lag(observed_at) over earlier = observed_at, false) as repeats_stamp
    from contested
    window earlier as (
        partition by farm_id, asset_id
        order by observed_at, has_energy desc, ended_at desc, {{ latest_first() }}, source_row
        rows between unbounded preceding and 1 preceding
    )
)

select
    * exclude (table_last_at, has_energy, repeats_stamp),
    repeats_stamp or coalesce(counted_from >= ended_at, false) as is_duplicate
from swept

union all by name

select scada.*, scada.observed_at as counted_from, false as is_duplicate
from {{ ref('stg_scada') }} as scada
anti join shared_days
    on scada.farm_id = shared_days.farm_id
    and scada.asset_id = shared_days.asset_id
    and date_trunc('day', scada.observed_at) = shared_days.day
