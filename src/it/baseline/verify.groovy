import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def source = 'src/main/java/com/acme/Dispatch.java'
def file = new File(basedir, 'src/test/stmatch-baseline.json')
def recorded = file.text

def unchanged = project.invoked().says('Recorded 1 of the 1 entries', 'A comparison that passed could have missed').report('report.json').results[0]
assert new File(basedir, 'target/stmatch-reports/summary.md').text.contains('could have missed a fault that shows in under')
assert unchanged.change == [estimate: 0, lower: 0, upper: 0]

project.edit(source, 'WASTED_DRAWS = 0', 'WASTED_DRAWS = 1')
def rewritten = project.passes('stmatch:verify').report('report.json').results[0]
assert rewritten.change.lower < 0 && 0 < rewritten.change.upper

project.edit(source, 'FORGOTTEN_ZONE = ""', 'FORGOTTEN_ZONE = "Midtown East"')
def build = project.fails('stmatch:verify').says('FAIL  com.acme.Dispatch on manhattan-taxis', 'lost most: "Midtown East"')
def broken = build.report('report.json').results[0]
assert -0.025 < broken.change.estimate && broken.change.estimate < -0.015
assert broken.ratio.lower > 0.64

project.fails('stmatch:verify-no-fork -Dstmatch.only=depot').says('the baseline has no entry for com.acme.Dispatch on depot')
project.fails('stmatch:verify-no-fork -Dstmatch.useBaseline=false -Dstmatch.compareWith=correlated-proposals')
    .says('FAIL  com.acme.Dispatch on manhattan-taxis', 'correlated-proposals')
assert file.text == recorded
true
