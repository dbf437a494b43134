PRAGMA application_id = 1448036688;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE accuracy (
  sample TEXT NOT NULL, -- The measured values scored
  model TEXT NOT NULL,
  orbital TEXT NOT NULL, -- The orbital, or all
  points INTEGER NOT NULL, -- The number of values
  median_ev REAL NOT NULL, -- The median error, in eV
  percentile_90_ev REAL NOT NULL, -- The 90th percentile of the errors, in eV
  rms_ev REAL NOT NULL, -- The rms error, in eV
  within_one REAL, -- The share of errors within one stated uncertainty
  within_two REAL,
  PRIMARY KEY (sample, model, orbital)
);
INSERT INTO "accuracy" VALUES('Turi Nagy''s table','best','2p',55,0.0263,0.1631,0.2966,0.6182,0.8);
INSERT INTO "accuracy" VALUES('Turi Nagy''s table','best','2s',45,0.0277,0.0845,0.2199,0.7778,0.9333);
CREATE TABLE all_external_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  term TEXT NOT NULL,
  method TEXT NOT NULL, -- experimental, or calculated from set II
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, term, method)
);
INSERT INTO "all_external_energy_value" VALUES('N','1s2',5,'1S','experimental',-1.23,'oksuz:III:7 1s2 1S:experimental');
INSERT INTO "all_external_energy_value" VALUES('N','1s2',5,'1S','calculated',-1.23,'oksuz:III:7 1s2 1S:calculated');
CREATE TABLE average_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  model TEXT NOT NULL,
  value_ev REAL,
  uncertainty_ev REAL,
  observed_weight REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, model)
);
INSERT INTO "average_energy_value" VALUES('Mg','3s2',0,'liska',0.0,NULL,NULL,'liska:1:Mg 2 0:average_energy');
INSERT INTO "average_energy_value" VALUES('Mg','3s1 3p1',0,'liska',3.121,NULL,NULL,'liska:1:Mg 1 1:average_energy');
CREATE TABLE best_node (
  surface_id INTEGER NOT NULL REFERENCES best_surface (id), -- The grid
  position INTEGER NOT NULL, -- The node's place in it, from 0, the last shell running fastest
  config TEXT, -- The configuration; NULL outside the domain, where the node is no VOIP
  charge INTEGER NOT NULL,
  value_ev REAL NOT NULL, -- The VOIP in eV, as the mean over j
  uncertainty_ev REAL NOT NULL,
  splitting_ev REAL NOT NULL, -- The VOIP of the lower j less that of the upper, by the solver
  basis TEXT NOT NULL, -- measured; corrected (the solver and the learned correction); weighted (that, and an unsure measurement); continued (an empty orbital); trend; or unbound
  solver_ev REAL, -- The solver's VOIP alone, in eV: the model dirac-lda
  solver_fault TEXT, -- Why the solver gives no value
  set_aside TEXT, -- Why the value from the levels is not used
  PRIMARY KEY (surface_id, position)
) WITHOUT ROWID;
INSERT INTO "best_node" VALUES(1,0,'1s0',1,26.191775,1.12,0.0,'trend',NULL,NULL,NULL);
INSERT INTO "best_node" VALUES(1,1,'1s1',0,13.598435,0.0001,0.0,'measured',12.42255,NULL,NULL);
CREATE TABLE best_surface (
  id INTEGER PRIMARY KEY,
  element TEXT NOT NULL REFERENCES element (symbol),
  orbital TEXT NOT NULL,
  shells TEXT NOT NULL, -- The shells whose occupations are the grid's axes; those below them are full
  lowest TEXT NOT NULL, -- The least occupation of each
  highest TEXT NOT NULL, -- The greatest occupation of each
  least_charge INTEGER NOT NULL, -- The least charge covered
  greatest_charge INTEGER NOT NULL, -- The greatest charge covered
  most_outside INTEGER NOT NULL, -- The most electrons in all the shells after the first
  cell_id TEXT NOT NULL REFERENCES cell (id),
  UNIQUE (element, orbital)
);
INSERT INTO "best_surface" VALUES(1,'H','1s','1s','0','2',-1,1,0,'voipdb:best:H:1s');
INSERT INTO "best_surface" VALUES(2,'He','1s','1s','0','2',0,2,0,'voipdb:best:He:1s');
CREATE TABLE cell (
  id TEXT PRIMARY KEY, -- The cell's key: source:table:row:column
  source_table_id TEXT NOT NULL REFERENCES source_table (id), -- The table that it comes from
  row_label TEXT NOT NULL, -- The row of that table
  column_name TEXT NOT NULL, -- The column of that table
  value REAL, -- The value in use; NULL if illegible
  unit TEXT, -- The value's unit; -eV where a table prints the magnitude of a negative energy
  kind TEXT NOT NULL REFERENCES kind (id), -- spectral, theoretical, fitted or computed
  status TEXT NOT NULL REFERENCES status (id), -- as_printed, corrected, reconstructed, suspect or illegible
  correction_id INTEGER REFERENCES correction (id), -- The correction or doubt, if there is one
  note TEXT,
  CHECK ((status = 'as_printed') = (correction_id IS NULL)),
  CHECK (status != 'illegible' OR value IS NULL)
) WITHOUT ROWID;
INSERT INTO "cell" VALUES('liska:1:Al 0 0:average_energy','liska:1','Al 0 0','average_energy',53.247,'eV','spectral','as_printed',NULL,NULL);
INSERT INTO "cell" VALUES('liska:1:Al 0 1:average_energy','liska:1','Al 0 1','average_energy',31.477,'eV','spectral','as_printed',NULL,NULL);
CREATE TABLE cell_check (
  cell_id TEXT NOT NULL REFERENCES cell (id),
  method TEXT NOT NULL, -- What the cell was recomputed from
  expected REAL NOT NULL, -- The recomputed value
  difference REAL NOT NULL, -- The value in use, less the recomputed one
  tolerance REAL NOT NULL, -- The largest difference that counts as agreement
  tolerance_reason TEXT NOT NULL, -- Where that tolerance comes from
  outcome TEXT NOT NULL, -- confirmed; corrected or reconstructed, where the value in use agrees; suspect or failed, where it does not
  PRIMARY KEY (cell_id, method)
) WITHOUT ROWID;
INSERT INTO "cell_check" VALUES('liska:1:Al 0 0:average_energy','the 3p VOIP of m = 0, n = 1, as a difference of average energies',53.247,0.0,0.0015,'the rounding of the printed digits','confirmed');
INSERT INTO "cell_check" VALUES('liska:1:Al 0 0:average_energy','the 3s VOIP of m = 1, n = 0, as a difference of average energies',53.247,0.0,0.0015,'the rounding of the printed digits','confirmed');
CREATE TABLE completion_calibration (
  family TEXT PRIMARY KEY, -- 2s2p, sp (the heavier main groups) or d
  factor REAL NOT NULL, -- The error, over a term's miss times the fit's leverage on the average
  trials INTEGER NOT NULL, -- The number of trials
  median_error_ev REAL NOT NULL, -- Their median error, in eV
  within_one REAL NOT NULL, -- The share of errors within one stated uncertainty, each element left out
  within_two REAL NOT NULL -- The share within two
);
INSERT INTO "completion_calibration" VALUES('2s2p',4.263,152,0.2171,0.8224,0.9408);
INSERT INTO "completion_calibration" VALUES('d',2.039,502,0.0175,0.8606,0.9482);
CREATE TABLE correction (
  id INTEGER PRIMARY KEY,
  received TEXT, -- The value as received, where it is corrected or in doubt; NULL if it is lost
  used TEXT, -- The value in use; NULL if illegible
  evidence TEXT NOT NULL -- Why the value is corrected, suspect or illegible
);
INSERT INTO "correction" VALUES(1,'5.521061','-5.521061','With a plus sign the polynomial misses Table 3 by up to 21,466 eV; with a minus sign it gives the polynomial column back.');
INSERT INTO "correction" VALUES(2,'13.979','13.879','The coefficients of Table 1 and a refit of the spectral column both give 13.879. The printed deviation (-0.47%) goes with the received value, so the slip is older than the scan.');
CREATE TABLE cross_validation (
  element TEXT NOT NULL REFERENCES element (symbol),
  orbital TEXT NOT NULL,
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  reference TEXT NOT NULL, -- The model that gives the measured value: nist or spectral
  measured_ev REAL NOT NULL, -- The measured VOIP, in eV
  solver_ev REAL NOT NULL,
  predicted_ev REAL NOT NULL, -- The solver's VOIP with the correction, in eV
  uncertainty_ev REAL NOT NULL,
  rival_ev REAL, -- Turi Nagy's polynomial, refitted without this one point, in eV
  PRIMARY KEY (element, orbital, config, reference)
) WITHOUT ROWID;
INSERT INTO "cross_validation" VALUES('Ag','4d','4d10',1,'nist',21.712987,22.38493,21.70248,0.03243,NULL);
INSERT INTO "cross_validation" VALUES('Ag','5p','4d10 5p1',0,'nist',3.836152,4.13258,3.86791,0.01657,NULL);
CREATE TABLE electron_affinity_part_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  part TEXT NOT NULL, -- Hartree-Fock, all-external, or the remainder: internal, semi-internal and relativistic
  value_ev REAL NOT NULL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, part)
);
INSERT INTO "electron_affinity_part_value" VALUES('C','Hartree-Fock',0.55,'oksuz:IV:hartree_fock:value');
INSERT INTO "electron_affinity_part_value" VALUES('C','all-external',1.0725,'voipdb:affinity-parts:C:all-external');
CREATE TABLE electron_affinity_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  method TEXT NOT NULL, -- present (the paper's calculation), hartree_fock, layzer, or an experiment's method
  measured_by TEXT, -- The authors of an experiment; NULL for the three calculations
  reference TEXT, -- Where the experiment appeared, as the paper cites it
  value_ev REAL,
  uncertainty_ev REAL,
  cell_id TEXT PRIMARY KEY REFERENCES cell (id)
);
INSERT INTO "electron_affinity_value" VALUES('C','present',NULL,NULL,1.17,NULL,'oksuz:IV:present:value');
INSERT INTO "electron_affinity_value" VALUES('C','hartree_fock',NULL,NULL,0.55,NULL,'oksuz:IV:hartree_fock:value');
CREATE TABLE element (
  symbol TEXT PRIMARY KEY, -- The element's symbol
  z INTEGER NOT NULL UNIQUE, -- Its atomic number
  name TEXT NOT NULL, -- Its name
  period INTEGER NOT NULL, -- Its row of the periodic table
  group_number INTEGER, -- Its column, 1 to 18; NULL for La-Yb and Ac-No
  valence_shells TEXT NOT NULL -- The shells that it bonds with
);
INSERT INTO "element" VALUES('H',1,'hydrogen',1,1,'1s');
INSERT INTO "element" VALUES('He',2,'helium',1,18,'1s');
CREATE TABLE excitation_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL, -- The excited configuration
  charge INTEGER NOT NULL,
  term TEXT NOT NULL,
  method TEXT NOT NULL, -- observed, or whose calculation; present is the paper's own
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, term, method)
);
INSERT INTO "excitation_energy_value" VALUES('B','2s1 2p1',1,'3P','f_and_g',4.82,'oksuz:IX:5 2s1 2p1 3P:f_and_g');
INSERT INTO "excitation_energy_value" VALUES('B','2s1 2p1',1,'3P','layzer',4.29,'oksuz:IX:5 2s1 2p1 3P:layzer');
CREATE TABLE fit (
  id TEXT PRIMARY KEY,
  model TEXT NOT NULL,
  version TEXT NOT NULL CHECK (version IN ('published', 'recovered', 'refit', 'derived')), -- published: printed coefficients; recovered: from the fit's printed values; refit: ours, from its data; derived: ours alone
  subject TEXT NOT NULL, -- The orbital, the ratio or the parameter that it gives
  element TEXT REFERENCES element (symbol), -- The element, if the fit is for one alone
  family TEXT, -- The configuration family, if the fit is for one alone
  z_centre REAL NOT NULL, -- Subtracted from the atomic number
  m_centre REAL NOT NULL, -- Subtracted from the s occupation
  n_centre REAL NOT NULL, -- Subtracted from the p occupation
  q_centre REAL NOT NULL, -- Subtracted from the charge
  rms REAL, -- The form's in-sample rms error; in eV for a VOIP
  leave_one_out_rms REAL, -- Its rms error on each point when fitted to the others
  leave_one_out_median REAL, -- The median size of those errors
  uncertainty REAL, -- The error that lookups state: out of sample, or for Nogueira against experiment
  source_table_id TEXT NOT NULL REFERENCES source_table (id)
);
INSERT INTO "fit" VALUES('quadratic-in-charge:B s1 pn 2s','quadratic-in-charge','refit','2s','B','s1 pn',0.0,0.0,0.0,1.0,1.00485917355761610666e-14,NULL,NULL,NULL,'turi-nagy:2');
INSERT INTO "fit" VALUES('quadratic-in-charge:C s2 pn 2s','quadratic-in-charge','refit','2s','C','s2 pn',0.0,0.0,0.0,1.0,1.17830182601444726137e-14,NULL,NULL,NULL,'turi-nagy:2');
CREATE TABLE fit_domain (
  fit_id TEXT NOT NULL REFERENCES fit (id),
  element TEXT NOT NULL REFERENCES element (symbol),
  quantity TEXT NOT NULL, -- m (the s occupation), n (the p occupation), n-m or charge
  minimum REAL NOT NULL, -- Its least value
  maximum REAL NOT NULL, -- Its greatest value
  PRIMARY KEY (fit_id, element, quantity)
) WITHOUT ROWID;
INSERT INTO "fit_domain" VALUES('anno-sakai:2p','B','charge',0.0,2.0);
INSERT INTO "fit_domain" VALUES('anno-sakai:2p','B','m',0.0,2.0);
CREATE TABLE fit_statistic (
  fit_id TEXT NOT NULL REFERENCES fit (id),
  statistic TEXT NOT NULL, -- The statistic; a range counts the points that deviate by so many per cent
  value REAL NOT NULL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (fit_id, statistic)
);
INSERT INTO "fit_statistic" VALUES('turi-nagy:2s','0.0-0.1',19.0,'turi-nagy:6:0.0-0.1:2s_polynomial');
INSERT INTO "fit_statistic" VALUES('turi-nagy:2s','0.1-0.3',14.0,'turi-nagy:6:0.1-0.3:2s_polynomial');
CREATE TABLE fit_term (
  fit_id TEXT NOT NULL REFERENCES fit (id), -- The fit
  z_power INTEGER NOT NULL, -- The power of the atomic number
  m_power INTEGER NOT NULL, -- The power of the s occupation
  n_power INTEGER NOT NULL, -- The power of the p occupation
  q_power INTEGER NOT NULL, -- The power of the charge
  coefficient REAL, -- The coefficient, in eV for a VOIP; NULL if illegible
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (fit_id, z_power, m_power, n_power, q_power)
) WITHOUT ROWID;
INSERT INTO "fit_term" VALUES('anno-sakai:2p',0,0,0,0,1.20050882833089289647e+01,'voipdb:refits:anno-sakai:2p:Z0 m0 n0 q0');
INSERT INTO "fit_term" VALUES('anno-sakai:2p',0,0,1,0,-1.2312565793800615665e+01,'voipdb:refits:anno-sakai:2p:Z0 m0 n1 q0');
CREATE TABLE fitted_term (
  configuration_id INTEGER NOT NULL REFERENCES measured_configuration (id),
  term TEXT NOT NULL, -- The LS term, such as 3P; 2D(2) is the second-lowest 2D
  measured_ev REAL, -- The weighted mean of its levels; NULL if it is not observed
  fitted_ev REAL NOT NULL, -- Its energy by the Slater-Condon fit
  PRIMARY KEY (configuration_id, term)
) WITHOUT ROWID;
INSERT INTO "fitted_term" VALUES(12,'1P',5.277431,5.277431);
INSERT INTO "fitted_term" VALUES(12,'3P',2.725192,2.725192);
CREATE TABLE integral_ratio_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  ratio TEXT NOT NULL, -- The ratio, such as F0(4p,4p)/F0(4s,4p)
  charge INTEGER NOT NULL,
  model TEXT NOT NULL, -- pelikan-integrals for the paper's direct integration, pelikan for its fit, dirac-lda for voipdb's solver
  value REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, ratio, charge, model)
);
INSERT INTO "integral_ratio_value" VALUES('Ti','F0(4p,4p)/F0(4s,4p)',0,'pelikan-integrals',0.855,'pelikan:1:22 0:theoretical');
INSERT INTO "integral_ratio_value" VALUES('Ti','F0(4p,4p)/F0(4s,4p)',0,'pelikan',0.8566,'pelikan:1:22 0:calculated');
CREATE TABLE integral_scale (
  integrals TEXT PRIMARY KEY, -- The class of integrals
  factor REAL NOT NULL, -- The median of fitted over solved
  relative_error REAL NOT NULL, -- The rms relative error that is left, each element left out
  points INTEGER NOT NULL,
  cell_id TEXT NOT NULL REFERENCES cell (id)
);
INSERT INTO "integral_scale" VALUES('F0(d,d)',0.8454,0.1049,156,'voipdb:integral-scales:F0(d,d):factor');
INSERT INTO "integral_scale" VALUES('F0(d,d) of atoms',0.7879,0.1556,34,'voipdb:integral-scales:F0(d,d) of atoms:factor');
CREATE TABLE ionization_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol), -- The element's symbol
  charge INTEGER NOT NULL, -- The net charge, before any electron is removed
  config TEXT NOT NULL, -- The configuration, before any electron is removed; the full core is left out
  value_ev REAL NOT NULL CHECK (value_ev > 0), -- The energy in eV; NULL if illegible
  uncertainty_ev REAL, -- One standard deviation in eV; NULL if none is known
  basis TEXT NOT NULL CHECK (basis IN ('measured', 'semi-empirical', 'theoretical')), -- How ASD obtained the ionization energy: measured, semi-empirical or theoretical
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, charge)
);
INSERT INTO "ionization_energy_value" VALUES('H',0,'1s1',13.598434599702,1.2e-11,'theoretical','nist:ionization-energies:H:energy');
INSERT INTO "ionization_energy_value" VALUES('He',0,'1s2',24.587389011,2.5e-08,'measured','nist:ionization-energies:He:energy');
CREATE TABLE kind (
  id TEXT PRIMARY KEY,
  meaning TEXT NOT NULL -- What the word means
);
INSERT INTO "kind" VALUES('spectral','Derived from measured spectra');
INSERT INTO "kind" VALUES('theoretical','Computed by the source''s authors');
CREATE TABLE lowest_configuration (
  element TEXT NOT NULL,
  charge INTEGER NOT NULL,
  orbital TEXT NOT NULL,
  config TEXT NOT NULL,
  PRIMARY KEY (element, charge, orbital),
  FOREIGN KEY (element, config) REFERENCES measured_configuration (element, config)
) WITHOUT ROWID;
INSERT INTO "lowest_configuration" VALUES('Ag',0,'5p','4d10 5p1');
INSERT INTO "lowest_configuration" VALUES('Ag',2,'5p','4d8 5p1');
CREATE TABLE measured_configuration (
  id INTEGER PRIMARY KEY,
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  statistical_weight INTEGER NOT NULL, -- The number of its states
  observed_weight REAL NOT NULL, -- The share of them that its levels carry; above 1 if labels are overused
  is_complete INTEGER NOT NULL, -- 1 if every level is known; 0 if an average rests on the Slater-Condon fit
  is_mixed INTEGER NOT NULL, -- 1 if the labels are only bookkeeping, because of strong mixing
  above_ground_ev REAL, -- The average energy in eV above the ion's own ground level; NULL if not determined
  fit_rms_ev REAL, -- How far the Slater-Condon fit misses its terms, in eV; NULL with no term to spare
  no_fit TEXT, -- Why there is no Slater-Condon fit
  cell_id TEXT NOT NULL REFERENCES cell (id),
  UNIQUE (element, config)
);
INSERT INTO "measured_configuration" VALUES(1,'H','1s1',0,2,1.0,1,0,0.0,NULL,'fewer than two LS terms are named','nist:levels:H 1s1:levels');
INSERT INTO "measured_configuration" VALUES(2,'H','1s0',1,1,1.0,1,0,0.0,NULL,'fewer than two LS terms are named','nist:levels:H+ 1s0:levels');
CREATE TABLE measured_level (
  configuration_id INTEGER NOT NULL REFERENCES measured_configuration (id), -- The configuration
  label TEXT NOT NULL, -- ASD's label of the configuration, with its parent terms
  term TEXT, -- ASD's label of the term
  j TEXT NOT NULL, -- J; several for unresolved levels
  weight INTEGER NOT NULL, -- The number of states, 2J+1
  above_ground_ev REAL NOT NULL, -- The energy in eV above the ion's own ground level
  marks TEXT -- interpolated, theoretical or doubtful, as ASD marks it
);
INSERT INTO "measured_level" VALUES(1,'1s','2S','1/2',2,0.0,NULL);
INSERT INTO "measured_level" VALUES(2,'1s0',NULL,'0',1,0.0,NULL);
CREATE TABLE method_comparison_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  orbital TEXT NOT NULL,
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  method TEXT NOT NULL, -- experimental, or a calculation: (N)R (non-)relativistic, KS exchange alone, BHL with correlation, (N)P (not) polarised
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, orbital, config, method)
);
INSERT INTO "method_comparison_value" VALUES('Ir','5d5/2','5d9',0,'R-KS-NP',7.0,'nogueira:I.A:Ir 5d9 5d5/2:R-KS-NP');
INSERT INTO "method_comparison_value" VALUES('Ir','5d5/2','5d9',0,'R-BHL-NP',8.3,'nogueira:I.A:Ir 5d9 5d5/2:R-BHL-NP');
CREATE TABLE negative_ion_level_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  term TEXT NOT NULL,
  method TEXT NOT NULL, -- Whose value it is; present is the paper's own calculation
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, term, method)
);
INSERT INTO "negative_ion_level_value" VALUES('C','2s2 2p3',-1,'4S','hartree_fock',0.0,'oksuz:VIII:6 2s2 2p3 4S:hartree_fock');
INSERT INTO "negative_ion_level_value" VALUES('C','2s2 2p3',-1,'4S','layzer',0.0,'oksuz:VIII:6 2s2 2p3 4S:layzer');
CREATE TABLE pair_count (
  m INTEGER NOT NULL, -- The 2s occupation
  n INTEGER NOT NULL, -- The 2p occupation
  term TEXT NOT NULL,
  pair TEXT NOT NULL,
  beta REAL NOT NULL, -- The mean number of such pairs in the term
  PRIMARY KEY (m, n, term, pair)
) WITHOUT ROWID;
INSERT INTO "pair_count" VALUES(0,0,'1S','1s2 1S',1.0);
INSERT INTO "pair_count" VALUES(0,1,'2P','1s2 1S',1.0);
CREATE TABLE pair_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  fit TEXT NOT NULL CHECK (fit IN ('I', 'II')), -- I: from ground configurations; II: from excited ones too
  pair TEXT NOT NULL, -- The pair and its term; 1s2-2s is both 1s electrons with one 2s electron
  value_ev REAL CHECK (value_ev < 0),
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, fit, pair)
);
INSERT INTO "pair_energy_value" VALUES('B','I','1s2 1S',-1.221,'oksuz:I:5 I:1s2 1S');
INSERT INTO "pair_energy_value" VALUES('B','I','1s2-2s',-0.104,'oksuz:I:5 I:1s2-2s');
CREATE TABLE slater_condon_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  parameter TEXT NOT NULL, -- The parameter, such as F2(3p,3p)
  convention TEXT NOT NULL CHECK (convention IN ('slater', 'racah')), -- slater for F^k and G^k; racah for B and C
  model TEXT NOT NULL,
  value_ev REAL NOT NULL,
  uncertainty_ev REAL,
  observed_weight REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, model, parameter)
);
INSERT INTO "slater_condon_value" VALUES('Mg','3s2',0,'F0(3s,3s)','slater','liska',7.386,NULL,NULL,'liska:1:Mg 2 0:F0_ss');
INSERT INTO "slater_condon_value" VALUES('Mg','3s1 3p1',0,'G1(3s,3p)','slater','liska',2.45,NULL,NULL,'liska:1:Mg 1 1:G1_sp');
CREATE TABLE source (
  id TEXT PRIMARY KEY, -- This row's key
  short_name TEXT NOT NULL, -- The source's name in brief
  authors TEXT NOT NULL, -- Its authors
  title TEXT NOT NULL, -- Its title
  published TEXT, -- Where or when it appeared, as far as its text shows
  bibtex TEXT NOT NULL -- Its BibTeX entry
);
INSERT INTO "source" VALUES('turi-nagy','Turi Nagy et al.','L. Turi Nagy, P. Pelikán, M. Liška','Valence orbital ionization potentials of K(2)2sᵐ2pⁿ and K(2)L(8)3sᵐ3pⁿ atoms and ions','Received 17 September 1974','@misc{turi-nagy,
  author = {Turi Nagy, L. and Pelikán, P. and Liška, M.},
  title = {{Valence orbital ionization potentials of K(2)2s$^m$2p$^n$ and K(2)L(8)3s$^m$3p$^n$ atoms and ions}},
  note = {Received 17 September 1974}
}');
INSERT INTO "source" VALUES('liska','Liška et al.','M. Liška, P. Pelikán, L. Turi Nagy','Systematic determination of the Slater-Condon parameters of atoms and ions with K(2)L(8)3sᵐ3pⁿ configurations','Received 21 February 1975','@misc{liska,
  author = {Liška, M. and Pelikán, P. and Turi Nagy, L.},
  title = {{Systematic determination of the Slater-Condon parameters of atoms and ions with K(2)L(8)3s$^m$3p$^n$ configurations}},
  note = {Received 21 February 1975}
}');
CREATE TABLE source_table (
  id TEXT PRIMARY KEY,
  source_id TEXT NOT NULL REFERENCES source (id), -- The source's key
  label TEXT NOT NULL, -- The table's name in its source
  caption TEXT NOT NULL, -- What the table holds
  note TEXT -- What a user should know about it
);
INSERT INTO "source_table" VALUES('nist:ionization-energies','nist','ionization energies','Ionization energies and ground configurations',NULL);
INSERT INTO "source_table" VALUES('voipdb:refits','voipdb','refits','Coefficients that least squares gives on the papers'' rows',NULL);
CREATE TABLE splitting_ratio_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  method TEXT NOT NULL, -- observed, or whose calculation; present is the paper's own
  value REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, method)
);
INSERT INTO "splitting_ratio_value" VALUES('C','2s1 2p2',1,'bacher_goudsmit',4.34,'oksuz:XI:6 2s1 2p2:bacher_goudsmit');
INSERT INTO "splitting_ratio_value" VALUES('C','2s1 2p2',1,'f_and_g',1.5,'oksuz:XI:6 2s1 2p2:f_and_g');
CREATE TABLE status (
  id TEXT PRIMARY KEY,
  meaning TEXT NOT NULL
);
INSERT INTO "status" VALUES('as_printed','As the source gives it; for a derived value, as derived, with nothing in doubt');
INSERT INTO "status" VALUES('corrected','The received value is wrong, and the evidence settles the right one');
CREATE TABLE term_separation_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  lower_term TEXT NOT NULL, -- The lower term
  upper_term TEXT NOT NULL, -- The upper term
  method TEXT NOT NULL, -- observed, or whose calculation; present is the paper's own
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, lower_term, upper_term, method)
);
INSERT INTO "term_separation_value" VALUES('B','2s1 2p1',1,'3P','1P','f_and_g',3.72,'oksuz:X:5 2s1 2p1 3P 1P:f_and_g');
INSERT INTO "term_separation_value" VALUES('B','2s1 2p1',1,'3P','1P','layzer',3.95,'oksuz:X:5 2s1 2p1 3P 1P:layzer');
CREATE TABLE total_pair_energy_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  term TEXT NOT NULL, -- The LS term, such as 3P; 2D(2) is the second-lowest 2D
  pairs TEXT NOT NULL, -- The groups of electrons, such as 2s-2p
  method TEXT NOT NULL, -- Whose value it is, or how it was obtained; present is the paper's own calculation
  value_ev REAL,
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, config, term, pairs, method)
);
INSERT INTO "total_pair_energy_value" VALUES('C','2s2 2p2',0,'3P','2s2','weiss',-0.748,'oksuz:II:6 2s2 2p2 3P 2s2:weiss');
INSERT INTO "total_pair_energy_value" VALUES('C','2s2 2p2',0,'3P','2s2','present',-0.568,'oksuz:II:6 2s2 2p2 3P 2s2:present');
CREATE TABLE voip_basis (
  element TEXT NOT NULL,
  orbital TEXT NOT NULL,
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  ion_config TEXT NOT NULL, -- The configuration once the electron is removed
  is_complete INTEGER NOT NULL,
  is_mixed INTEGER NOT NULL,
  basis TEXT NOT NULL,
  cell_id TEXT PRIMARY KEY REFERENCES cell (id),
  FOREIGN KEY (element, config) REFERENCES measured_configuration (element, config),
  FOREIGN KEY (element, ion_config) REFERENCES measured_configuration (element, config)
);
INSERT INTO "voip_basis" VALUES('H','1s','1s1',0,'1s0',1,0,'theoretical','nist:voips:H 1s1:1s');
INSERT INTO "voip_basis" VALUES('He','1s','1s2',0,'1s1',1,0,'measured','nist:voips:He 1s2:1s');
CREATE TABLE voip_value (
  element TEXT NOT NULL REFERENCES element (symbol),
  orbital TEXT NOT NULL, -- The orbital that loses the electron; with no j, the mean over j
  config TEXT NOT NULL,
  charge INTEGER NOT NULL,
  model TEXT NOT NULL, -- The model that gives the value, as Python and the command line name it
  value_ev REAL CHECK (value_ev > 0),
  uncertainty_ev REAL,
  observed_weight REAL, -- The share of the statistical weight that the levels carry; of several configurations, the least
  cell_id TEXT NOT NULL REFERENCES cell (id),
  PRIMARY KEY (element, orbital, config, model)
);
INSERT INTO "voip_value" VALUES('Be','2s','2s2',0,'spectral',9.32,NULL,NULL,'turi-nagy:2:Be 2 0:spectral');
INSERT INTO "voip_value" VALUES('Be','2s','2s1 2p1',0,'spectral',9.916,NULL,NULL,'turi-nagy:2:Be 1 1:spectral');
CREATE INDEX level_by_configuration ON measured_level (configuration_id);
CREATE INDEX fit_by_subject ON fit (model, subject);
CREATE VIEW provenance AS
SELECT
  cell.id AS cell_id, -- The cell that holds the number's provenance
  source.short_name AS source, -- The source's name in brief
  source_table.label AS source_table, -- The table of that source
  row_label, column_name, value, unit, kind, status, received, used, evidence, cell.note,
  source_id, source_table_id
FROM cell
JOIN source_table ON source_table.id = source_table_id
JOIN source ON source.id = source_id
LEFT JOIN correction ON correction.id = correction_id;
CREATE VIEW level AS
SELECT element, charge, config, label, term, j, weight, l.above_ground_ev, marks, cell_id
FROM measured_level AS l JOIN measured_configuration AS c ON c.id = configuration_id;
CREATE VIEW voip_comparison AS
SELECT
  paper.element, paper.orbital, paper.config, paper.charge,
  paper.value_ev AS spectral_ev, -- The paper's value, in eV
  today.value_ev AS nist_ev, -- The value from today's levels, in eV
  round(today.value_ev - paper.value_ev, 6) AS difference_ev, -- Today's less the paper's, in eV
  today.uncertainty_ev, is_complete, is_mixed,
  paper.cell_id AS spectral_cell_id, -- The provenance of the paper's value
  today.cell_id AS nist_cell_id -- The provenance of today's value
FROM voip_value AS paper
JOIN voip_value AS today USING (element, orbital, config)
JOIN voip_basis ON voip_basis.cell_id = today.cell_id
WHERE paper.model = 'spectral' AND today.model = 'nist';
CREATE VIEW voip_curve AS
SELECT
  element, subject AS orbital, family,
  max(CASE q_power WHEN 2 THEN coefficient END) AS c2_ev, -- The coefficient of q², in eV
  max(CASE q_power WHEN 1 THEN coefficient END) AS c1_ev, -- The coefficient of q, in eV
  max(CASE q_power WHEN 0 THEN coefficient END) AS c0_ev, -- The neutral atom's VOIP, in eV
  max(CASE q_power WHEN 2 THEN status END) AS c2_status, -- The status of c2
  max(CASE q_power WHEN 1 THEN status END) AS c1_status, -- The status of c1
  max(CASE q_power WHEN 0 THEN status END) AS c0_status, -- The status of c0
  fit.source_table_id, fit_id
FROM fit
JOIN fit_term ON fit_id = fit.id
JOIN cell ON cell.id = cell_id
WHERE model = 'nogueira' AND version = 'published'
GROUP BY fit_id;
CREATE VIEW ratio_comparison AS
SELECT
  element, ratio, charge,
  paper.value AS pelikan, -- The ratio over Richardson's orbitals; NULL where the paper has none
  ours.value AS solver -- The ratio over the solver's orbitals
FROM (SELECT * FROM integral_ratio_value WHERE model = 'dirac-lda') AS ours
LEFT JOIN (SELECT * FROM integral_ratio_value WHERE model = 'pelikan-integrals') AS paper
USING (element, ratio, charge);
CREATE VIEW best_voip AS
SELECT
  s.element, s.orbital, n.config, n.charge, n.value_ev,
  iif(v.cell_id IS NULL, n.uncertainty_ev, v.uncertainty_ev) AS uncertainty_ev,
  kind,
  basis, -- measured; corrected (the solver and the learned correction); weighted (that, and an unsure measurement); continued (an empty orbital); or trend
  splitting_ev, solver_ev, set_aside,
  cell.id AS cell_id
FROM best_surface AS s
JOIN best_node AS n ON n.surface_id = s.id
LEFT JOIN voip_value AS v
  ON basis = 'measured' AND (v.element, v.orbital, v.config, v.model) = (s.element, s.orbital, n.config, 'nist')
JOIN cell ON cell.id = coalesce(v.cell_id, s.cell_id)
WHERE n.config IS NOT NULL AND basis != 'unbound' AND n.value_ev > 1e-6;
CREATE VIEW "ionization_energy" AS SELECT t.element, t.charge, t.config, t.value_ev, t.uncertainty_ev, t.basis, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM ionization_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "voip" AS SELECT t.element, t.orbital, t.config, t.charge, t.model, t.value_ev, t.uncertainty_ev, t.observed_weight, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM voip_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "average_energy" AS SELECT t.element, t.config, t.charge, t.model, t.value_ev, t.uncertainty_ev, t.observed_weight, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM average_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "slater_condon" AS SELECT t.element, t.config, t.charge, t.parameter, t.convention, t.model, t.value_ev, t.uncertainty_ev, t.observed_weight, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM slater_condon_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "method_comparison" AS SELECT t.element, t.orbital, t.config, t.charge, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM method_comparison_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "integral_ratio" AS SELECT t.element, t.ratio, t.charge, t.model, t.value, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM integral_ratio_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "pair_energy" AS SELECT t.element, t.fit, t.pair, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM pair_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "total_pair_energy" AS SELECT t.element, t.config, t.charge, t.term, t.pairs, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM total_pair_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "all_external_energy" AS SELECT t.element, t.config, t.charge, t.term, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM all_external_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "electron_affinity" AS SELECT t.element, t.method, t.measured_by, t.reference, t.value_ev, t.uncertainty_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM electron_affinity_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "electron_affinity_part" AS SELECT t.element, t.part, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM electron_affinity_part_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "negative_ion_level" AS SELECT t.element, t.config, t.charge, t.term, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM negative_ion_level_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "excitation_energy" AS SELECT t.element, t.config, t.charge, t.term, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM excitation_energy_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "term_separation" AS SELECT t.element, t.config, t.charge, t.lower_term, t.upper_term, t.method, t.value_ev, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM term_separation_value AS t JOIN provenance AS p USING (cell_id);
CREATE VIEW "splitting_ratio" AS SELECT t.element, t.config, t.charge, t.method, t.value, p.kind, p.status, p.source, p.source_table, p.received, p.evidence, p.note, t.cell_id FROM splitting_ratio_value AS t JOIN provenance AS p USING (cell_id);
COMMIT;
