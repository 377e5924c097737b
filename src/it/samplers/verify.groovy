import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked().says('FAIL  com.acme.IndependentCoins', 'prefix', 'not seen: a loss of many tiny entries')
assert build.log() =~ /Tests run: 5, Failures: 0, Errors: 0, Skipped: 0.*DuelsTest/
assert build.log() =~ /Tests run: 2, Failures: 0, Errors: 0, Skipped: 0.*DuelsPropertiesTest/
assert build.log() =~ /Tests run: 2, Failures: 0, Errors: 0, Skipped: 0.*RaffleTest/

def report = build.report('report.json')
assert report.results == []
assert report.samplers.collectEntries { [it.sampler, it.verdict] } ==
    ['com.acme.Duels': 'PASS', 'com.acme.IndependentCoins': 'FAIL', 'com.acme.Raffle': 'PASS', 'com.acme.Wheel': 'PASS']
assert report.samplers[2..3]*.get('properties') == [['well-formed': 'PASS', marginals: 'PASS']] * 2
assert report.samplers[1].get('properties') ==
    ['well-formed': 'PASS', marginals: 'PASS', prefix: 'FAIL', size: 'FAIL', 'negative-correlation': 'PASS']

def lighter = ' -Dstmatch.samplerProperties=marginals -Dstmatch.samplerSamples=2000 -Dstmatch.samplerMaxLength=40'
def brief = project.passes(build.replay() + lighter).report('report.json').samplers[0]
assert brief.message.contains('more than 40 entries') && brief.detectableBias > 5 * report.samplers[1].detectableBias

project.edit('src/main/java/com/acme/Raffle.java', 'return winners;', 'return Arrays.stream(winners).sorted().toArray();')
project.fails('stmatch:verify -Dstmatch.samplers=com.acme.Raffle' + lighter)
    .says('FAIL  com.acme.Raffle', 'on [1, 1] with count 2', 'index 0 is pick 1 of 2: expected 0.5, observed 1', 'not sorted')

['DuelsTest', 'DuelsPropertiesTest'].each { project.edit("src/test/java/com/acme/${it}.java", 'new Duels()', 'new IndependentCoins()') }
def tests = project.fails('test').says('prefix is FAIL').log()
assert tests =~ /FAILURE!.*DuelsTest/ && tests =~ /FAILURE!.*DuelsPropertiesTest/
true
