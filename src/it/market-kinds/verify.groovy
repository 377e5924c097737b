import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked()

def bounds = build.report('bounds.json').fixtures.collectEntries { [it.fixture, it] }
assert bounds*.key == ['general', 'table', 'two-sided']
// With every rate 1, the row x <= 1 - x binds.
assert bounds.table.onlineLp.lower <= 0.5 && 0.5 <= bounds.table.onlineLp.upper
assert bounds.table.onlineOptimum.upper < 0.5
assert bounds.table.pool == null
['general', 'two-sided'].each {
    assert bounds[it].pool.onlineOptimum.lower <= bounds[it].pool.onlineLp.upper
    assert bounds[it].pool.onlineLp.upper < bounds[it].onlineLp.lower
}

def results = build.report('report.json').results.collectEntries { [it.fixture, it] }
assert results*.value*.verdict == ['PASS'] * 3
results.each { name, result -> assert Math.abs(result.bound / bounds[name].onlineLp.upper - 1) < 1e-6 }
assert results['two-sided'].message.contains('the guarantee is 0.5 of the usual one, 0.316')
assert results.general.message.contains('the guarantee is 0.25 of the usual one, 0.158')

project.edit('src/test/stmatch/table.csv', 'van,1,1', 'van,-1,1')
project.fails('stmatch:bounds').says('table.csv', 'offline_arrival_rate')
assert !new File(basedir, 'target/stmatch-reports/bounds.json').exists()
true
