{{ state_intervals('iec_category') }}
