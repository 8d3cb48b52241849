name: NUMA specs

on: [push, pull_request]

permissions:
  contents: read

jobs:
  specs:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17

      - name: Fetch the trend
        uses: actions/cache/restore@v4
        with:
          path: history
          key: numaspec-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: numaspec-history-

      # Failures show on their lines in a pull request, and in the job's summary.
      - name: Run the specs
        run: java -jar tools/numaspec.jar run features --history history

      - name: Keep the trend
        if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: history
          key: numaspec-history-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Publish the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: numaspec-report
          path: |
            reports/index.html
            reports/junit.xml
