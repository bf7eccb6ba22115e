using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>One file on its way in. Making a job is the first pass, which needs no database; <see cref="Apply"/> is the second.</summary>
internal abstract class ImportJob(Source source, string fileName, ImportOptions options, Pace pace) : IDisposable
{
    protected Source Source { get; } = source;

    protected ImportOptions Options { get; } = options;

    protected Pace Pace { get; } = pace;

    /// <summary>The hashes of the pictures and attachments that have been stored so far.</summary>
    public virtual IEnumerable<string> StoredFiles => [];

    /// <summary>What the passes want the file's owner to know.</summary>
    protected Notes Notes => Source.Notes;

    /// <summary>The file's name as a collection's: <c>board_games.csv</c> is "Board games".</summary>
    protected string Title { get; } = Naming.Fit(Labels.Of(Path.GetFileNameWithoutExtension(fileName)), "Imported");

    public static ImportJob Start(ImportFile file, ImportOptions options, IProgress<ImportProgress>? progress, CancellationToken cancel)
    {
        var source = Source.Open(file.Path, options, cancel);
        try
        {
            if (options.Kinds is { } kinds && !kinds.Contains(source.Layout.Kind))
            {
                throw Refuse.Unreadable($"The file holds {Noun(source.Layout.Kind)}, not {string.Join(" or ", kinds.Select(Noun))}.");
            }

            var pace = new Pace(progress, cancel);
            return source switch
            {
                { Bundle: { } bundle } => new BundleJob(source, bundle, file.Name, options, pace),
                { Table: { } table } => new TableJob(source, table, file.Name, options, pace),
                _ => throw new InvalidOperationException("A source that opens is a table or a bundle."),
            };
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>Pictures are slow to check, so they are stored before the change begins and keep no writer waiting.</summary>
    public virtual void StorePictures(PictureStore store)
    {
    }

    /// <summary>Attachments too, since a PDF's text is slow to read.</summary>
    public virtual Task StoreAttachmentsAsync(AttachmentStore store) => Task.CompletedTask;

    public ImportReport Apply(Destination destination)
    {
        var outcome = new Outcome(Notes);
        if (Source.Encoding is { Warning: { } warning } encoding)
        {
            if (encoding.IsUnknown)
            {
                outcome.Questions.Add(
                    new ImportQuestion(ImportDoubt.Encoding, null, $"{warning} Which encoding is it in?", null, MustBeAnswered: true));
            }
            else
            {
                Notes.Add(warning);
            }
        }

        var report = Write(destination, outcome);
        Pace.Finish();
        return outcome.Complete(report);
    }

    public void Dispose() => Source.Dispose();

    protected abstract ImportReport Write(Destination destination, Outcome outcome);

    private static string Noun(FileKind kind) => kind switch
    {
        FileKind.Csv => "plain or separated text",
        FileKind.Xlsx => "a workbook",
        FileKind.Json => "a JSON list of items",
        FileKind.Bundle => "a bundle of schemas and items",
        FileKind.Tellico => "a Tellico collection",
        _ => "Open Trove's database",
    };

    protected static void RequireAnswers(Destination destination, Outcome outcome)
    {
        if (destination.Writes && outcome.Questions.FindAll(question => question.MustBeAnswered) is [_, ..] open)
        {
            throw new TroveException(
                Refusal.Invalid, $"Nothing was imported. {string.Join(" ", open.Take(3).Select(question => question.Sentence))}");
        }
    }
}
