# How each state counts in availability = 1 - unavailable / (available + unavailable). Excluded time is in neither.
# Where states overlap, the one further down wins, except that a stop with a start and an end always wins over
# Information unavailable. Time that no status row covers is Full performance.
#
# The states are the categories of IEC 61400-26-1, and one for stops without a category. This table has not been
# checked against the standard's text, and contracts differ: to change it, copy this file to models/availability.yml
# in the workspace.

states:
  Full performance: {operational: available, technical: available}
  Partial performance: {operational: available, technical: available}
  Ready standby: {operational: available, technical: available}
  Technical standby: {operational: unavailable, technical: available}
  Out of environmental specification: {operational: unavailable, technical: available}
  Requested shutdown: {operational: unavailable, technical: available}
  Out of electrical specification: {operational: unavailable, technical: available}
  Unclassified stop: {operational: unavailable, technical: unavailable}
  Scheduled maintenance: {operational: unavailable, technical: excluded}
  Planned corrective action: {operational: unavailable, technical: unavailable}
  Forced outage: {operational: unavailable, technical: unavailable}
  Suspended: {operational: unavailable, technical: excluded}
  Force majeure: {operational: unavailable, technical: excluded}
  Information unavailable: {operational: excluded, technical: excluded}
