version: 2

models:
  - name: fct_incidents
    description: >-
      One row per thing that stopped a turbine or took a visit, from its first stop until it ran again. No hour is in
      two rows. Filter on cause: self-tests, waits for the weather and services are here too.
    data_tests:
      - table_constraints:
          name: constraints_of_fct_incidents
          arguments:
            key: [incident_id]
            not_null: [incident_id, farm_id, asset_id, started_at, ended_at, cause, cause_source, is_synthetic]
            non_negative: [stops, visits, downtime_hours, lost_mwh]
            references: [dim_assets]
    columns:
      - {name: incident_id, description: '{{ doc("incident_id") }}'}
      - {name: farm_id, description: '{{ doc("farm_id") }}'}
      - {name: asset_id, description: '{{ doc("asset_id") }}'}
      - {name: started_at, description: 'The start of its first stop, or of its visit if it has no stop.'}
      - {name: ended_at, description: 'The end of its last.'}
      - {name: evidence, description: 'What shows it: status, scada or work_orders.'}
      - name: cause
        description: >-
          An IEC category, Unclassified stop, or Unknown. A repair counts to the fault that it follows.
      - name: subsystem
        description: >-
          What failed or was worked on. Null where the cause lay outside the turbine, or only SCADA shows it.
      - {name: component, description: 'The part, where the evidence names one.'}
      - name: cause_source
        description: >-
          What the subsystem, or else the cause, rests on: person, work_order, comment, stop or scada.
      - {name: cause_event_id, description: 'That evidence in fct_events.'}
      - {name: cause_text, description: 'Its text, or the reason that a person gave.'}
      - {name: note, description: 'What people have noted on it.'}
      - name: main_event_id
        description: >-
          The longest stop of its cause, or its visit. It stands for the incident in fct_failures.
      - {name: stops, description: 'Its stops in the log.'}
      - {name: visits, description: 'Its visits.'}
      - name: downtime_hours
        description: >-
          The time that the turbine stood. Null where only a visit shows it and there is no log.
      - name: repair_as_maintenance_hours
        description: >-
          The part of it that the log books as scheduled maintenance, though it follows the fault.
      - {name: lacks_end, description: 'True if a stop has no end, so that the downtime is too low.'}
      - name: turbines_stopped
        description: >-
          The turbines of the farm that stopped together with its main stop, itself included.
      - {name: is_farm_wide, description: 'True if they are most of the farm.'}
      - {name: estimated_hours, description: '{{ doc("estimated_hours") }}'}
      - {name: lost_mwh, description: '{{ doc("lost_mwh") }}'}
      - {name: lost_revenue, description: '{{ doc("lost_revenue") }}'}
      - {name: loss_method, description: '{{ doc("loss_method") }}'}
      - {name: is_estimate, description: '{{ doc("is_estimate") }}'}
      - {name: revenue_currency, description: '{{ doc("revenue_currency") }}'}
      - {name: price_source, description: '{{ doc("price_source") }}'}
      - {name: is_price_assumed, description: '{{ doc("is_price_assumed") }}'}
      - {name: visits_with_cost, description: 'The visits whose order or invoices give a cost.'}
      - {name: cost, description: 'The sum of those costs. Null if their currencies differ.'}
      - {name: cost_currency, description: 'The currency of cost, if the records state one.'}
      - {name: is_synthetic, description: '{{ doc("is_synthetic") }}'}

  - name: fct_incident_events
    description: One row per stop and visit in exposure, with the incident that it belongs to.
    data_tests:
      - table_constraints:
          name: constraints_of_fct_incident_events
          arguments:
            key: [event_id]
            not_null: [incident_id, event_id, farm_id, asset_id, is_synthetic]
            non_negative: [hours]
            references: [dim_assets, fct_events]
    columns:
      - {name: incident_id, description: '{{ doc("incident_id") }}'}
      - {name: event_id, description: 'The stop or visit in fct_events.'}
      - {name: farm_id, description: '{{ doc("farm_id") }}'}
      - {name: asset_id, description: '{{ doc("asset_id") }}'}
      - {name: evidence, description: '{{ doc("evidence") }}'}
      - {name: started_at, description: 'The start of the event.'}
      - name: hours
        description: >-
          The downtime of the incident that is due to it. A stop and its visit share theirs, so add one kind.
      - {name: is_repair, description: 'True for a stop that is booked as scheduled maintenance, but follows a fault.'}
      - {name: is_synthetic, description: '{{ doc("is_synthetic") }}'}

  - name: fct_stop_corrections
    description: >-
      One row per correction that a person made to a stop or an incident. One that was undone stays, with no effect.
    data_tests:
      - table_constraints:
          name: constraints_of_fct_stop_corrections
          arguments:
            key: [correction_id]
            not_null: [correction_id, farm_id, asset_id, started_at, made_by]
    columns:
      - {name: correction_id, description: 'Its number, for fleetrel review undo.'}
      - {name: farm_id, description: '{{ doc("farm_id") }}'}
      - {name: asset_id, description: '{{ doc("asset_id") }}'}
      - {name: event_id, description: 'The stop. Null if it is about all stops of its time.'}
      - {name: started_at, description: 'From when it applies.'}
      - {name: ended_at, description: 'Until when.'}
      - {name: category, description: 'The IEC category that it gives.'}
      - {name: contract_category, description: 'The category that it gives for contracts with a category_column.'}
      - {name: subsystem, description: 'The subsystem that it gives.'}
      - {name: splits, description: 'True if a new incident begins at its start.'}
      - {name: note, description: 'A remark.'}
      - {name: old_category, description: 'The category before.'}
      - {name: old_subsystem, description: 'The subsystem before.'}
      - {name: reason, description: 'Why it was made.'}
      - {name: made_by, description: 'Who made it.'}
      - {name: made_at, description: 'When, in UTC.'}
      - {name: undone_by, description: 'Who took it back.'}
      - {name: undone_at, description: 'When.'}
      - {name: undo_reason, description: 'Why.'}
      - {name: incident_id, description: 'The incident that it falls into. Null if no stop is left there.'}
      - {name: is_synthetic, description: '{{ doc("is_synthetic") }}'}

  - name: int_incident_pieces
    description: Every stretch of stopped time, and every stop without length, with its incident.

  - name: int_incident_spans
    description: Each incident of stops with its span, its main stop, and its cause by the stops alone.

  - name: int_incidents
    description: All incidents, those of a visit alone too, with the cause and subsystem by the best evidence.
