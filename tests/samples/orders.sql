-- The ten customers who spent the most.
SELECT c.name, sum(o.price * 1.2) AS "total spent"
FROM customers c
  left join orders o on o.customer = c.id
WHERE c.town <> 'King''s Lynn' AND o.placed >= :since
GROUP BY c.name
ORDER BY 2 DESC
LIMIT 10;
