META
key;value
description;Ferrow 2027
currency;EUR
budget;900,50
categories;parks,sport,culture
budget_per_category;400,500,100
PROJECTS
project_id;cost;votes;score;name;category;selected
11;300;3;12;"Pond; east";parks;1
12;250;2;9;Total fitness trail;parks;0
20;450;1;4;Skate ramp;sport;1
VOTES
voter_id;vote;points
1;11,12;5,4
2;11,20;2,4
3;12,11;5,5
