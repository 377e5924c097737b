import org.stmatch.fixtures.StandardFixtures
import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked()
def verdicts = build.report('report.json').results.groupBy { it.policy }.collectEntries { [it.key, it.value*.verdict] }

assert verdicts.remove('correlated-proposals') == ['PASS'] * 7
assert verdicts.size() == 8
verdicts.keySet().each { policy ->
    def block = [
        /FAIL  $policy on (\S+)/,
        /      earns 0\.\d+ of the LP bound \(0\.\d+ to 0\.\d+\); 0\.632 is required/,
        /      .* of the gap: online type ".+" earns .+ where the LP plans .+/,
        /      the horizon is .+/,
        /      replay: mvn stmatch:verify -Dstmatch.policies=$policy -Dstmatch.only=\1/,
    ]
    assert build.log() =~ block.collect { /\[ERROR\] / + it }.join(/\R/)
}

def suite = project.passes('stmatch:verify-no-fork -Dstmatch.policies=correlated-proposals -Dstmatch.only=').report('report.json')
assert suite.results*.fixture.containsAll(StandardFixtures.all()*.name())
true
