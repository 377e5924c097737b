import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked().says('FAIL  com.acme.IndependentCoins', 'prefix')
assert build.log() =~ /Tests run: 5, Failures: 0, Errors: 0, Skipped: 0.*DuelsTest/
assert build.log() =~ /Tests run: 2, Failures: 0, Errors: 0, Skipped: 0.*DuelsPropertiesTest/

def report = build.report('report.json')
assert report.results == []
assert report.samplers.collectEntries { [it.sampler, it.verdict] } == ['com.acme.Duels': 'PASS', 'com.acme.IndependentCoins': 'FAIL']
assert report.samplers[1].get('properties') ==
    ['well-formed': 'PASS', marginals: 'PASS', prefix: 'FAIL', size: 'FAIL', 'negative-correlation': 'PASS']

project.passes(build.replay() + ' -Dstmatch.samplerProperties=marginals')

['DuelsTest', 'DuelsPropertiesTest'].each { project.edit("src/test/java/com/acme/${it}.java", 'new Duels()', 'new IndependentCoins()') }
def tests = project.fails('test').says('prefix is FAIL').log()
assert tests =~ /FAILURE!.*DuelsTest/ && tests =~ /FAILURE!.*DuelsPropertiesTest/
true
