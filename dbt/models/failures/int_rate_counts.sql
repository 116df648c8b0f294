{{ config(materialized='view') }}

{{ failure_counts("study = ''") }}
