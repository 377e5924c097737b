SELECT 'pool' AS side, mode AS type, joined_at AS arrival, closed_at AS "end",
       CASE state WHEN 'PLAYED' THEN 'matched' WHEN 'CANCELLED' THEN 'abandoned' ELSE 'waiting' END AS outcome,
       game_id AS match, mmr AS rating
FROM 'exports/tickets.csv';
