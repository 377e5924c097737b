import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def result = project.invoked().says('distance: the mean is', 'distance: 90% are at most').report('report.json').results[0]
assert result.targets*.verdict == ['PASS', 'PASS']

// The farthest car serves as many riders, so only the targets notice.
project.edit('src/main/java/com/acme/NearestCar.java', '.min(', '.max(')
def changed = project.fails('stmatch:verify').says('at most 0.7 is required').report('report.json').results[0]
assert changed.targets*.verdict == ['FAIL', 'FAIL'] && changed.ratio.lower >= changed.minRatio
true
