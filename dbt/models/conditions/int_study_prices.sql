{{ config(materialized='view') }}

select * from {{ ref('fct_prices') }} semi join {{ source('settings', 'studied_farms') }} using (farm_id)
