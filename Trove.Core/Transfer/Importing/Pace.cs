namespace Trove.Core.Transfer.Importing;

/// <summary>Turns each stage's progress into one rising figure, and reports it now and then.</summary>
internal sealed class Pace(IProgress<ImportProgress>? progress, CancellationToken cancel)
{
    private const int RowsBetweenReports = 500;
    private const double ReadingShare = 0.2;
    private const double PicturesShare = 0.6;

    private double importingStart = ReadingShare;

    public CancellationToken Cancel { get; } = cancel;

    /// <summary>The rows of the first pass, which the second will meet again.</summary>
    public long Rows { get; private set; }

    public void ReadRow(Reading.Source source)
    {
        if (Rows++ % RowsBetweenReports == 0)
        {
            progress?.Report(new ImportProgress(ImportStage.Reading, Rows, source.Progress * ReadingShare));
        }
    }

    public void StoredPictures(int done, int all)
    {
        importingStart = ReadingShare + (PicturesShare * done / all);
        progress?.Report(new ImportProgress(ImportStage.Pictures, done, importingStart));
    }

    public void ImportedRow(long done)
    {
        Cancel.ThrowIfCancellationRequested();
        if (done % RowsBetweenReports == 0)
        {
            progress?.Report(
                new ImportProgress(ImportStage.Importing, done, importingStart + ((1 - importingStart) * done / Math.Max(Rows, done + 1))));
        }
    }

    public void Finish() => progress?.Report(new ImportProgress(ImportStage.Importing, Rows, 1));
}
