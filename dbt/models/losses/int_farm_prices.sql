with means as (
    select farm_id, avg({{ as_decimal('price') }}) as price, min(currency) as currency from {{ ref('int_hourly_prices') }} group by all
)

select
    farm_id,
    coalesce(given.price_per_mwh, means.price, assumed.price_per_mwh) as price,
    case when given.price_per_mwh is not null then 'tariff' when means.price is not null then 'mean_price' else 'assumed' end
        as price_source,
    coalesce(given.currency, means.currency, (select currency from {{ source('settings', 'risk') }})) as currency,
    coalesce(given.currency, means.currency) is null as is_currency_assumed
from {{ ref('dim_farms') }} as farms
left join {{ ref('stg_farms') }} as given using (farm_id)
left join means using (farm_id)
inner join {{ source('settings', 'assumptions') }} as assumed on assumed.site = coalesce(farms.site, 'onshore')
