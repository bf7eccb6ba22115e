using Trove.Core.Media;
using Trove.Core.Transfer.Exporting;

namespace Trove.Core.Transfer;

/// <summary>An export that has been checked and not yet written. It holds a snapshot of the database, so dispose it soon.</summary>
public sealed class Export : IDisposable
{
    private readonly Selection selection;
    private readonly ExportOptions options;
    private readonly PictureStore pictures;
    private readonly AttachmentStore attachments;

    internal Export(Selection selection, ExportOptions options, PictureStore pictures, AttachmentStore attachments) =>
        (this.selection, this.options, this.pictures, this.attachments) = (selection, options, pictures, attachments);

    /// <summary>The number of items.</summary>
    public int Count => selection.Count;

    /// <summary>A name that every file system takes.</summary>
    public string FileName => $"{ExportNames.Safe(selection.Title)}.{options.Format.ToString().ToLowerInvariant()}";

    public string MediaType => options.Format switch
    {
        ExportFormat.Json => "application/json",
        ExportFormat.Csv => "text/csv; charset=utf-8",
        ExportFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/zip",
    };

    /// <summary>Writes the file a block at a time, with asynchronous calls alone. A failure leaves it visibly unfinished.</summary>
    /// <param name="destination">It need not seek, and is left open.</param>
    /// <param name="progress">Is told how much is done, from 0 to 1.</param>
    /// <param name="cancel">Stops the writing.</param>
    /// <returns>A sentence for each picture that could not be included.</returns>
    public async Task<IReadOnlyList<string>> WriteAsync(
        Stream destination, IProgress<double>? progress = null, CancellationToken cancel = default)
    {
        List<string> warnings = [];
        using var spool = new Spool();
        var steps = options.Format switch
        {
            ExportFormat.Json => new BundleWriter(selection, null).Write(spool, options.IsBare),
            ExportFormat.Csv => SeparatedWriter.Write(spool, selection, options.IsBare),
            ExportFormat.Xlsx => new WorkbookWriter(selection).Write(spool),
            _ => new PackedFiles(pictures, attachments, selection.Actor, warnings).WriteZip(spool, selection),
        };
        foreach (var done in steps)
        {
            cancel.ThrowIfCancellationRequested();
            if (spool.IsFull)
            {
                await spool.DrainAsync(destination, cancel).ConfigureAwait(false);
                progress?.Report(done);
            }
        }

        await spool.DrainAsync(destination, cancel).ConfigureAwait(false);
        await destination.FlushAsync(cancel).ConfigureAwait(false);
        progress?.Report(1);
        return warnings;
    }

    public void Dispose() => selection.Dispose();
}
