import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def page = new File(basedir, '../../../../docs/own-matcher.md').text
def table = (page =~ /(?s)```text\n(.*?)```/)[0][1].readLines()*.strip() as String[]
def report = project.invoked().says(table).report('report.json')
assert report.results.collect { "$it.policy $it.verdict" as String } == ['com.acme.Bikes.ANY_ZONE PASS', 'com.acme.Bikes.OWN_ZONE PASS']

project.fails('stmatch:verify-no-fork -Dstmatch.policies=com.acme.Bikes.ANY_ZONE -Dstmatch.standardFixtures -Dstmatch.precision=1 -Dstmatch.referenceRatios=false')
    .says('throws or earns nothing on 17 standard fixtures', 'set standardFixtures to false')
true
