import org.stmatch.maven.it.BadInput
import org.stmatch.maven.it.Project

// Each goal gets each kind of bad input. The console must name the file or parameter, the place and the remedy.
def project = new Project(basedir, localRepositoryPath)
project.invoked().says('calls.csv, line 3, arrival: "soon"')

def bad = { name, properties, files, String... says ->
    new BadInput(name, properties, files.collectEntries { [it.key, it.value as String] }, says as List)
}
def header = 'side,type,arrival,end,outcome\n'
def log = header + 'offline,van,0,2,abandoned\nonline,parcel,1,,\n'
def badLog = { name, text, String... says -> bad(name, [log: 'a.csv'], ['a.csv': text], says) }
def badRewards = { name, text, String... says -> bad(name, [log: 'a.csv', rewards: 'r.csv'], ['a.csv': log, 'r.csv': text], says) }
def badOption = { option, value, String... says -> bad(option, [log: 'a.csv', (option): value], ['a.csv': log], says) }

BadInput.check project, 'fit', [
    bad('no-log', [:], [:], 'name the event log', '-Dstmatch.log='),
    bad('missing-log', [log: 'a.csv'], [:], 'a.csv', 'no such file', 'check the path'),
    bad('folder-as-log', [log: 'logs'], ['logs/a.csv': log], 'logs: this is a folder', "SELECT * FROM 'logs/*.csv';", '-Dstmatch.query='),
    badLog('empty-log', '', 'a.csv: the file is empty', 'restore its content'),
    badLog('binary-log', 'PK\u0003\u0004\u0000\u0000\u0001', 'a.csv: this is a workbook or an archive', 'CSV UTF-8'),
    badLog('other-columns', 'who,when\nvan,1\n', 'a.csv, line 1', 'start the table with side,type,arrival,end,outcome', 'Its columns are "who", "when"', "FROM read_csv('a.csv'"),
    badLog('mixed-sides', log + 'pool,van,1,2,abandoned\n', 'a.csv, line 4, side', 'or pool rows alone'),
    badLog('stray-time', log + 'online,parcel,3\nonline,parcel,4\nonline,parcel,99999\n', 'a.csv, line 6', 'far from the rest', 'set to'),
    badLog('mixed-epochs', header + 'offline,van,1718362800123,1718364600456,abandoned\nonline,parcel,1718363001\n', 'a.csv, line 3, arrival', 'in one unit'),
    bad('pool-rewards', [log: 'a.csv', rewards: 'r.csv'], ['a.csv': header + 'pool,van,0,2,abandoned\n', 'r.csv': 'offline,online,reward\nvan,van,1\n'],
        'r.csv, line 1', 'start the table with first,second,reward'),
    bad('missing-query', [query: 'a.sql'], [:], 'a.sql', 'no such file'),
    badOption('query', 'a.sql', 'both stmatch.log and stmatch.query are set', 'keep one'),
    badOption('attributes', 'rating', 'a.csv, line 1, rating: the column is missing'),
    badOption('epoch', 'days', 'epoch is "days"', 'seconds, millis, micros, nanos'),
    badLog('open-quote', header + 'offline,"van,0,2,abandoned\n', 'a.csv, line 2', 'a quoted cell is not closed'),
    badLog('unknown-outcome', log.replace('abandoned', 'gone fishing'), 'a.csv, line 2, outcome', 'abandoned'),
    badLog('end-before-arrival', log.replace('0,2', '3,2'), 'a.csv, line 2, end'),
    badLog('ambiguous-dates', header + 'offline,van,01/02/2024 09:00,01/02/2024 10:00,abandoned\n', 'a.csv, line 2', 'dateOrder'),
    badLog('one-side', header + 'offline,van,0,2,abandoned\n', 'a.csv', 'no online row'),
    badLog('no-abandonment', log.replace('abandoned', 'matched'), 'a.csv', 'set meanPatience'),
    bad('missing-rewards', [log: 'a.csv', rewards: 'r.csv'], ['a.csv': log], 'r.csv', 'no such file'),
    badRewards('rewards-columns', 'a,b\n1,2\n', 'r.csv, line 1', 'start the table with offline,online,reward'),
    badRewards('rewards-number', 'offline,online,reward\nvan,parcel,plenty\n', 'r.csv, line 2, reward', '"plenty"'),
    badOption('timeUnit', 'fortnight', 'timeUnit', '"fortnight"', 'hour'),
    badOption('zone', 'Mars/Olympus', 'zone', 'Mars/Olympus'),
    badOption('dateOrder', 'sideways', 'dateOrder', 'day-first'),
    badOption('from', 'yesterday', 'a.csv', 'from is "yesterday"'),
    badOption('meanPatience', '-1', 'stmatch.meanPatience is -1'),
    badOption('reportsDirectory', 'a.csv', 'a.csv is a file', 'choose another path'),
    bad('log-as-report', [log: 'out/fit.json', reportsDirectory: 'out'], ['out/fit.json': log], 'fit.json is an input'),
    bad('fixture-exists', [log: 'a.csv'], ['a.csv': log, 'src/test/stmatch/a.json': 'mine'], 'a.json exists', 'stmatch.overwrite'),
    bad('fixture-folder', [log: 'a.csv'], ['a.csv': log, 'src/test/stmatch': 'mine'], 'stmatch is a file', 'choose another path'),
]

def market = """{"format": 2,
  "offline": [{"name": "van", "arrivalRate": 1, "departureRate": 1}],
  "online": [{"name": "parcel", "arrivalRate": 1}],
  "edges": [{"offline": "van", "online": "parcel", "reward": 1}]}"""
def replay = market.replace('"format": 2,', '"format": 2, "log": {"file": "a.csv"},')
def quick = [policies: 'longest-queue',  maxArrivals: '1e6', huntArrivals: '1e6', referenceRatios: 'false']
def badFixture = { name, files, String... says -> bad(name, quick + [fixtures: files.keySet()[0]], files, says) }
def badParameter = { parameter, value, String... says -> bad(parameter, quick + [(parameter): value], [:], says) }

def ofFixtures = [
    badParameter('fixtures', 'absent.json', 'absent.json', 'does not exist; correct it'),
    badFixture('json-syntax', ['m.json': market.replace('}],', '}]')], 'm.json, line 3', 'check the commas'),
    badFixture('unknown-type', ['m.json': market.replace('"online": "parcel"', '"online": "parcle"')], 'm.json, line 4', 'did you mean "parcel"?'),
    badFixture('newer-format', ['m.json': market.replace('2,', '99,')], 'm.json, line 1, format', 'upgrade stmatch'),
    badFixture('negative-rate', ['m.csv': 'offline,offline_arrival_rate,offline_departure_rate,online,online_arrival_rate,reward\nvan,-2,1,parcel,1,1\n'],
        'm.csv, line 2, offline_arrival_rate'),
    badFixture('replay-without-log', ['m.json': replay], 'm.json, line 1, log.file', 'commit it with the fixture'),
    badFixture('replay-with-bad-log', ['m.json': replay, 'a.csv': log.replace(',1,', ',soon,')], 'a.csv, line 3, arrival'),
    badFixture('replay-with-bad-span', ['m.json': replay.replace('"a.csv"', '"a.csv", "from": "yesterday"'), 'a.csv': log],
        'from is "yesterday"', 'm.json, line 1'),
    badParameter('only', 'dept', 'stmatch.only names "dept"', 'did you mean depot?'),
    badParameter('suites', 'trap', 'there is no suite "trap"', 'traps'),
    badParameter('standardFixtures', 'yes', 'stmatch.standardFixtures is "yes"', 'true or false'),
]
def ofPolicies = [
    badParameter('policies', 'gredy', 'gredy', 'did you mean greedy?'),
    badParameter('alpha', '5%', 'stmatch.alpha is "5%"', 'a number'),
    badParameter('minRatio', '63', 'stmatch.minRatio is 63; it must be from 0 to 1'),
    badParameter('benchmark', 'online', 'there is no benchmark "online"; use one of online-lp'),
    badParameter('jvm', 'no/such/java', 'the forked JVM could not start', 'no/such/java', 'check stmatch.jvm'),
    badParameter('argLine', '-XX:+NoSuchOption', 'NoSuchOption', 'stmatch.argLine'),
]
def badCommand = { name, command, String... says -> bad(name, quick + [command: command, policies: 'command'], [:], says) }
def badProgram = { name, script, String... says -> bad(name, quick + [command: 'sh m.sh', policies: 'command'], ['m.sh': script], says) }
def greeting = '''read e; echo '{"kind": "matching"}'; read e || exit; echo {}; read e; echo {}; read e; '''
def ofPrograms = [
    badCommand('no-command', '', 'names "command", but there is no program', 'stmatch.command'),
    badCommand('command-quote', 'sh "m.sh', 'stmatch.command has a quote that is not closed'),
    badCommand('missing-program', 'pythn3 m.py', 'the program "pythn3" could not be started', 'on the PATH'),
    badProgram('dying-program', greeting + 'echo no licence >&2; exit 3', 'exit code 3', '"event":"arrived"', '> no licence'),
]
def ofReplies = [
    badCommand('missing-script', 'sh absent.sh', 'before it had replied', 'absent.sh'),
    bad('silent-program', quick + [command: 'sleep 600', policies: 'command', timeout: '1'], [:], 'gave no reply in 1 s', '"hello"', 'flush it'),
    badProgram('chatty-program', 'echo Starting up; cat', 'it wrote: Starting up', 'print all else to standard error'),
    badProgram('replying-twice', greeting + 'while echo {}; echo {}; do read e || exit; done', 'the program wrote more', 'one line of JSON'),
    badProgram('nonsense', greeting + '''echo '{"matches": 3}'; cat''', 'it wrote: {"matches": 3}', 'a list of pairs of node ids'),
    bad('unknown-measure', quick + [targets: '<target><figure>gap</figure><atMost>1</atMost></target>', fixtures: 'm.json'],
        ['m.json': market], 'the policy recorded no such measure', 'correct the figure'),
]
def ofBaselines = [
    bad('damaged-baseline', quick, ['src/test/stmatch-baseline.json': '<<<<<<< HEAD'], 'stmatch-baseline.json, line 1', 'restore it'),
    bad('fixture-as-baseline', quick + [baselineFile: 'm.json'], ['m.json': market.replace('2,', '1,')], 'm.json', 'correct the path instead'),
    bad('folder-as-baseline', quick + [baselineFile: 'runs'], ['runs/old.json': '{}'], 'runs: '),
    badFixture('no-reward', ['m.json': market.replace('"reward": 1', '"reward": 0')], 'the bound of m is 0', 'give it an edge'),
]
def target = { type, figure, limit -> "<target><type>$type</type><figure>$figure</figure>$limit</target>" }
def badTargets = { name, xml, String... says -> bad(name, quick + [fixtures: 'm.json', targets: xml as String], ['m.json': market], says) }
def ofTargets = [
    badTargets('target-element', target('van', 'served', '<atleast>0.1</atleast>'), 'pom.xml, target 1', 'did you mean <atLeast>?'),
    badTargets('target-limit', target('van', 'served', ''), 'pom.xml, target 1', 'add atLeast or atMost'),
    badTargets('target-percent', target('van', 'served', '<atLeast>80</atLeast>'), 'for 80%, write 0.8'),
    badTargets('target-figure', target('van', 'queue', '<atMost>1</atMost>'), '"queue" is unknown; use served or wait'),
    badTargets('target-type', target('vans', 'served', '<atLeast>0.1</atLeast>'), '"vans"', 'the types are "van", "parcel"'),
    badTargets('target-online', target('parcel', 'wait', '<atMost>1</atMost>'), 'never wait; put the target on served'),
    badTargets('target-fixture', target('van', 'served', '<atLeast>0.1</atLeast><fixture>n</fixture>'), 'no such fixture', 'name one of m'),
    badTargets('targets-twice', '</targets><targets>', 'has <targets> twice', 'put all targets in one'),
    badTargets('target-impossible', target('van', 'served', '<atLeast>0.6</atLeast>'), 'van: at least 60% must be served, but at most 50'),
]
def reportsAreAFile = bad('reports', quick + [reportsDirectory: 'notes'], [notes: 'mine'], 'notes is a file', 'choose another path')
def reportIsAFolder = { file -> bad('report', quick + [reportsDirectory: 'out'], [("out/$file/notes" as String): 'mine'], "$file is a folder") }
def inputIsAReport = { parameter, input, file ->
    bad('input-as-report', quick + [reportsDirectory: 'out', (parameter): input], [(file): market], "$file is an input", 'move it out')
}

BadInput.check project, 'bounds', ofFixtures + ofTargets + [inputIsAReport('fixtures', 'out/bounds.json', 'out/bounds.json'),
    reportsAreAFile, reportIsAFolder('bounds.json')]
BadInput.check project, 'baseline', ofFixtures + ofPolicies + ofPrograms + ofBaselines +
    badParameter('baselineArrivals', '0', 'stmatch.baselineArrivals is 0', 'at least 1') +
    bad('baseline-over-budget', quick + [baselineArrivals: '1e12'], [:], 'lower baselineArrivals, or else maxArrivals=') +
    bad('baseline-in-a-file', quick + [baselineFile: 'notes/b.json'], [notes: 'mine'], 'notes is a file')
BadInput.check project, 'hunt', ofFixtures + ofPolicies + ofPrograms + [
    inputIsAReport('fixtures', 'out/counterexamples', 'out/counterexamples/find.json'),
    badParameter('huntArrivals', 'many', 'stmatch.huntArrivals is "many"', 'a whole number'),
    badParameter('compareWith', 'longest-queue', 'nothing to hunt', 'name another'),
]
// verify is this goal after a compile.
BadInput.check project, 'verify-no-fork', ofFixtures + ofPolicies + ofPrograms + ofReplies + ofBaselines + ofTargets + [
    badParameter('maxServiceLoss', '2', 'stmatch.maxServiceLoss is 2', 'for 2%, write 0.02'),
    reportsAreAFile,
    reportIsAFolder('report.json'),
    inputIsAReport('baselineFile', 'out/report.json', 'out/report.json'),
    badParameter('baselineFile', 'absent.json', 'absent.json, which does not exist', 'mvn stmatch:baseline'),
    badParameter('compareWith', 'gredy', 'gredy', 'did you mean greedy?'),
    badParameter('samplers', 'com.acme.Absent', 'com.acme.Absent'),
    badParameter('samplerProperties', 'sizes', '"sizes"', 'size, negative-correlation'),
]
BadInput.check project, 'clear', [reportIsAFolder('report.json')]
true
