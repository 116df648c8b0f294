{% set hour = 3600 * 10**6 %}
{% set least_pairs = 10 %}

with events as (
    select *, {{ micros('started_at', 'ended_at') }} as micros, {{ is_timed('started_at', 'ended_at') }} as is_timed
    from {{ ref('int_events') }}
    where asset_id is not null and (evidence = 'work_orders' or is_stop)
),

followed as (
    select
        *,
        lag({'file': source_file, 'row': source_row, 'micros': micros}) over alike as twin,
        {{ micros('lag(started_at) over alike', 'started_at') }} as shift
    from events
    where normalised_text != ''
    window alike as (partition by farm_id, asset_id, evidence, normalised_text order by started_at, source_file, source_row)
),

-- Clocks differ by 14 hours at most, so a shift of a day is work that went on the next morning.
twice as (
    select
        {{ table_key() }},
        'visit_reported_twice' as check_name,
        count(*) as rows_affected,
        'Visits repeat another of the same turbine, text and day under another number, time or file, and both are counted. '
            || first('Row ' || source_row || ' repeats row ' || twin.row || ' of ' || twin.file order by source_row)
            || '. Remove the copies from the file if they are the same work.' as message
    from followed
    where evidence = 'work_orders'
        and (shift = 0
            or (shift <= 14 * {{ hour }} and is_timed and micros = twin.micros)
            or (shift < 24 * {{ hour }} and source_file != twin.file))
    group by {{ table_key() }}
),

durations as (
    select
        *,
        case
            when is_stop and micros > {{ setting('longest_stop_days') }} * 24 * {{ hour }}
                then 'Stops last over ' || format('{:g}', {{ setting('longest_stop_days') }}) || ' days, and all of that is downtime.'
            when not is_stop and micros > {{ setting('longest_visit_days') }} * 24 * {{ hour }}
                then 'Visits last over ' || format('{:g}', {{ setting('longest_visit_days') }}) || ' days, so they give no repair hours.'
            when technicians > 0 and labour_hours > technicians * 24 * (micros / (24 * {{ hour }}) + 1)
                then 'Visits report more hours of labour than their technicians had in those days.'
        end as fault
    from events
),

impossible as (
    select
        {{ table_key() }},
        'impossible_duration' as check_name,
        count(*) as rows_affected,
        fault || coalesce(' The first is in row ' || min(source_row) || '.', '') || ' Check for a mistyped date or unit.' as message
    from durations
    where fault is not null
    group by {{ table_key() }}, fault
),

order_copies as (
    select
        {{ table_key() }},
        started_at,
        lag(source_file) over alike as other_file,
        {{ micros('lag(started_at) over alike', 'started_at') }} as shift
    from {{ ref('int_order_rows') }}
    window alike as (partition by farm_id, asset_id, normalised_text, order_id order by started_at, source_file, source_row)
),

-- A stop about as long as a visit, and near it, is most likely that visit.
visit_stops as (
    select
        visits.farm_id, visits.source_file, visits.source_part, visits.started_at,
        {{ micros('stops.started_at', 'visits.started_at') }} + (visits.micros - stops.micros) // 2 as shift
    from (select * from events where evidence = 'work_orders' and is_timed and micros < 24 * {{ hour }}) as visits
    inner join (select *, {{ period_starts('day', 'started_at - interval 14 hour', 'started_at + interval 14 hour') }} as day from events where is_stop)
        as stops
        on visits.farm_id = stops.farm_id and visits.asset_id = stops.asset_id and date_trunc('day', visits.started_at) = stops.day
    where abs(visits.micros - stops.micros) < least({{ hour }}, visits.micros / 2) and abs(shift) <= 14 * {{ hour }}
    qualify row_number() over (partition by visits.event_id order by abs(visits.micros - stops.micros), abs(shift), shift) = 1
),

shifts as (
    select {{ table_key() }}, started_at, 'the same rows in ' || other_file as other, shift
    from order_copies
    where other_file != source_file and shift <= 14 * {{ hour }} and shift % ({{ hour }} / 2) = 0
    union all
    select {{ table_key() }}, started_at, 'the same stops in ' || twin.file, shift
    from followed
    where is_stop and twin.file != source_file and micros = twin.micros and shift <= 14 * {{ hour }} and shift % ({{ hour }} / 2) = 0
    union all
    select {{ table_key() }}, started_at, 'their stops in the status log', shift from visit_stops
),

-- Local time may equal UTC in winter, so each half of the year is judged alone.
usual_shifts as (
    select {{ table_key() }}, other, round(shift / {{ hour }})::int as hours, count(*) as pairs
    from (select *, month(started_at) between 4 and 10 as is_summer from shifts)
    group by {{ table_key() }}, other, is_summer, hours
    qualify hours != 0 and pairs >= {{ least_pairs }} and pairs >= 0.6 * sum(pairs) over (partition by {{ table_key() }}, other, is_summer)
),

clocks as (
    select
        {{ table_key() }},
        'mixed_conventions' as check_name,
        sum(pairs) as rows_affected,
        'Times lie ' || string_agg(distinct abs(hours) || ' h ' || if(hours > 0, 'after', 'before'), ' or '
            order by abs(hours) || ' h ' || if(hours > 0, 'after', 'before')) || ' ' || other
            || ', so the two are read in different time zones. Set `time_zone` for each source in farm.yml.' as message
    from usual_shifts
    group by {{ table_key() }}, other
),

-- The middle is a turbine's own place, as a median between two clusters, or across the date line, would be nowhere.
places as (
    select farm_id, asset_id as place_name, radians(latitude) as north, radians(longitude) as east, true as is_turbine
    from {{ ref('int_turbines') }}
    where latitude is not null and longitude is not null
    union all
    select farm_id, 'the position in farm.yml', radians(latitude), radians(longitude), false
    from {{ ref('dim_farms') }}
    where latitude is not null and longitude is not null
),

middles as (
    select farm_id, north as middle_north, east as middle_east
    from places
    where is_turbine
    qualify row_number() over (partition by farm_id order by north, east) = (count(*) over (partition by farm_id) + 1) // 2
),

strays as (
    select
        farm_id,
        'mixed_conventions' as check_name,
        count(*) as rows_affected,
        'Coordinates lie over ' || format('{:g}', {{ setting('farm_radius_km') }}) || ' km from the rest of the farm, or at 0, 0: '
            || {{ name_list('place_name') }} || '. Give latitude and longitude in degrees (WGS 84), and check that they '
            || 'are not swapped.' as message
    from places
    inner join middles using (farm_id)
    where (north = 0 and east = 0) or 6371 * acos(least(greatest(
        sin(north) * sin(middle_north) + cos(north) * cos(middle_north) * cos(east - middle_east), -1
    ), 1)) > {{ setting('farm_radius_km') }}
    group by farm_id
)

select * from twice
{% for findings in ['impossible', 'clocks', 'strays'] %}
union all by name select * from {{ findings }}
{% endfor %}
