//! A small file in each of the field's formats, with its problem and an optimum worked out by hand.

pub const SAMPLES: &[(&str, &str, f64)] = &[
    (
        "lp",
        "NAME small\nROWS\n N cost\n L sum\n G gap\nCOLUMNS\n x cost -3 sum 1\n x gap 1\n y cost -2 sum 1\n\
         RHS\n b sum 4 gap 1\nRANGES\n r gap 5\nBOUNDS\n UP u x 3\nENDATA\n",
        -11.0,
    ),
    ("lp", "Maximize\n gain: 3x + 2y\nSubject To\n sum: x + y <= 4\nBounds\n -1 <= x <= 3\nEnd\n", 11.0),
    ("lp", "/* lp_solve */\nmax: 3x + 2y;\nsum: x + y <= 4;\nx <= 3;\n", 11.0),
    ("lp", "! LINDO\nMAX 3 X + 2 Y\nST\n2) X + Y < 4\nEND\nSUB X 3\n", 11.0),
    ("sat", "c two rules\np cnf 2 2\n1 -2 0\n2 0\n", 0.0),
    (
        "steiner",
        "NAME: line\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 -3 -4\nEOF\n",
        10.0,
    ),
    (
        "steiner",
        "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 2\nEND\n\
         SECTION Coordinates\nDD 1 0 0\nDD 2 .3 .4\nEND\nEOF\n",
        0.5,
    ),
    ("steiner", "{\"type\": \"MultiPoint\",\n\"coordinates\": [[1000, 1000], [1030, 1040]]}\n", 50.0),
    ("facilities", "name,x,y,weight\nAsh,0,0,5\nElm,3,4,1\nOak,-6,8,1\n", 15.0),
    ("cover", "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))\n", 4.0),
    (
        "cover",
        "{\"type\": \"Polygon\",\n\"coordinates\": [[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]]}\n",
        2.0,
    ),
    (
        "flow-shop",
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n2 2 1 7 7\n\
         processing times :\n3 1\n2 4\n",
        7.0,
    ),
    ("flow-shop", "Job,A,B\nJ1,3,2\nJ2,1,4\n", 7.0),
    ("flow-shop", "Job,J1,J2\nM1,3,1\nM2,2,4\n", 7.0),
    ("k-walk", "c a triangle\np sp 3 3\na 1 2 1\na 2 3 1\na 3 1 1\n", 5.0),
    ("k-walk", "From,To,Weight\nA,B,1\nB,C,1\nC,A,1\n", 5.0),
    ("alignment", ">first\nACGT\nAC\n>second\nACTAC\n", 1.0),
    ("pit", "Section 1\n-1 -1 -1\n0 7 0\n", 4.0),
    ("pit", "X,Y,Z,Value\n0,0,1,-1\n1,0,1,-1\n2,0,1,-1\n1,0,0,7\n", 4.0),
    (
        "pit",
        "NAME: small\nTYPE: UPIT\nNBLOCKS: 3\nOBJECTIVE_FUNCTION:\n0 -1\n1 -1\n2 6\nEOF\n0 0\n1 0\n2 2 0 1\n",
        4.0,
    ),
];
