import org.stmatch.fixtures.StandardFixtures
import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def report = project.invoked().says('Policy com.acme.PricedDispatch against online-lp').report('report.json')

assert report.verdict == 'PASS'
assert report.results*.fixture == StandardFixtures.all()*.name()
assert report.results.every { it.ratio.lower >= 0.627 }
assert report.fixtures.every { it.references.size() == 2 }
['index.html', 'summary.md', 'TEST-stmatch.xml'].each { assert new File(basedir, "target/stmatch-reports/$it").length() > 0 }
true
