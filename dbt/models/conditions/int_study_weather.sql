{{ config(materialized='view') }}

select * from {{ ref('fct_weather') }} semi join {{ source('settings', 'studied_farms') }} using (farm_id)
