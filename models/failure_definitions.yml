# What counts as a failure. Every rate names its definition, and the first one leads the report.
# To change or add one, copy this file to models/failure_definitions.yml in the workspace.
#
#   evidence           work_orders, status (only stops count, never warnings), or incidents of the status log
#   maintenance_types  corrective, preventive, other, unassigned; left out means any
#   actions            replacement, repair, reset, inspection and the others of docs/labels.md; left out means any
#   except_actions     in place of `actions`: every action but these
#   major_component    any, with_jack_up or without_jack_up, by classifiers/taxonomy.yml; left out means any part
#   iec_categories     categories of models/availability.yml; left out means any
#   farm_wide          false leaves out the incidents that hit most of a farm at once
#   min_hours          the shortest event, or an incident's least downtime; an event without an end then never does
#   merge_days         an event this soon after one for the same component of the same turbine is the same failure
#   published_as       the published rate that counts the same thing, for farms to be compared with: failure,
#                      other_corrective, preventive, major_replacement or major_with_jack_up

definitions:
  replacement:
    description: Corrective work that replaced a part. Repeat visits for one component within 7 days are one failure.
    evidence: work_orders
    maintenance_types: [corrective]
    actions: [replacement]
    merge_days: 7
    published_as: failure

  corrective:
    description: Every corrective visit, resets and repairs included.
    evidence: work_orders
    maintenance_types: [corrective]

  preventive:
    description: Every preventive visit.
    evidence: work_orders
    maintenance_types: [preventive]
    published_as: preventive

  forced_outage:
    description: Every stop in the IEC category Forced outage, however short.
    evidence: status
    iec_categories: [Forced outage]

  long_outage:
    description: Forced outages of a day or more.
    evidence: status
    iec_categories: [Forced outage]
    min_hours: 24

  other_corrective:
    description: Every corrective visit that is not known to have replaced a part.
    evidence: work_orders
    maintenance_types: [corrective]
    except_actions: [replacement]
    published_as: other_corrective

  major_replacement:
    description: Corrective replacement of a major component. Visits for one component within 30 days are one failure.
    evidence: work_orders
    maintenance_types: [corrective]
    actions: [replacement]
    major_component: any
    merge_days: 30
    published_as: major_replacement

  major_with_jack_up:
    description: Major replacements that need a jack-up vessel offshore, such as a blade, gearbox or generator.
    evidence: work_orders
    maintenance_types: [corrective]
    actions: [replacement]
    major_component: with_jack_up
    merge_days: 30
    published_as: major_with_jack_up

  major_without_jack_up:
    description: Major replacements that need no jack-up vessel, such as a generator bearing.
    evidence: work_orders
    maintenance_types: [corrective]
    actions: [replacement]
    major_component: without_jack_up
    merge_days: 30

  incident:
    description: A fault of one turbine, with its repeated trips and its repair. Stops of most of the farm are left out.
    evidence: incidents
    iec_categories: [Forced outage]
    farm_wide: false

  long_incident:
    description: Faults that cost a day or more of downtime, the repair included.
    evidence: incidents
    iec_categories: [Forced outage]
    min_hours: 24
