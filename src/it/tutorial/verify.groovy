import org.stmatch.maven.it.Project

// The steps of docs/tutorial.md. Whatever the page shows as output, the build must print.
def project = new Project(basedir, localRepositoryPath)
def source = 'src/main/java/com/acme/VanDispatch.java'
def page = new File(basedir, '../../../../docs/tutorial.md').text
def outputs = (page =~ /(?s)```text\n(.*?)```/).collect { it[1].readLines()*.strip().findAll() as String[] }
assert outputs.size() == 7

project.invoked().says(outputs[0])
project.passes('stmatch:bounds').says(outputs[1])

project.edit(source, 'int reserve = 0;', 'int reserve = edge.reward() < 10 ? 3 : 0;')
// By default the size of a recording, and so the figures' last digits, depend on the machine's speed.
project.passes('stmatch:baseline stmatch:verify -Dstmatch.baselineArrivals=10000000').says('Recorded 1 of the 1 entries').says(outputs[2])

project.edit(source, '? 3 : 0', '? 1 : 0')
project.fails('stmatch:verify').says(outputs[3])

def tight = 'stmatch:verify -Dstmatch.benchmark=tightest -Dstmatch.minRatio=0.98'
project.fails(tight).says(outputs[4])
project.edit(source, '? 1 : 0', '? 3 : 0')
project.edit('pom.xml', '</standardFixtures>', '''</standardFixtures>
    <benchmark>tightest</benchmark>
    <minRatio>0.98</minRatio>
    <maxServiceLoss>0.02</maxServiceLoss>
    <targets>
      <target><type>express</type><figure>served</figure><atLeast>0.8</atLeast></target>
    </targets>''')
def result = project.passes('stmatch:verify').says(outputs[5]).report('report.json').results[0]
assert result.benchmark == 'online-optimum' && result.targets*.verdict == ['PASS']

project.edit(source, '? 3 : 0', '? 4 : 0')
assert !project.fails('stmatch:verify').says(outputs[6]).log().contains('record the baseline again')
true
