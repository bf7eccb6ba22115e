using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Web.Components.Import;

/// <summary>A file on the import page: the choices made so far, and what they would do. Only the page's own thread uses it.</summary>
public sealed class ImportDraft(TroveLibrary library, Actor actor, ImportFile file, long? groupId, Action changed) : IDisposable
{
    private CancellationTokenSource? work;
    private bool hasSuggestedKey;

    public string FileName => file.Name;

    public ImportOptions Options { get; private set; } = new() { GroupId = groupId, PicksSchema = true };

    /// <summary>What was typed for the new collection. It changes no row, so it needs no new preview.</summary>
    public string? Name { get; set; }

    /// <summary>The last preview that worked, which stays on show while the next is made.</summary>
    public ImportReport? Preview { get; private set; }

    /// <summary>Why the file cannot be read with the present choices.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Null when nothing is under way.</summary>
    public ImportProgress? Progress { get; private set; }

    public bool IsImporting { get; private set; }

    /// <summary>Whether the file says which schema each item has.</summary>
    public bool NamesSchemas =>
        Preview is { } preview && (preview.Columns is [] || preview.Columns.Any(column => column.Role == ColumnRole.Schema));

    public async Task PreviewAsync(ImportOptions options)
    {
        // A change that was on its way when Import was pressed must not stop the import.
        if (IsImporting)
        {
            return;
        }

        Options = options;
        try
        {
            if (await RunAsync((progress, cancel) => library.Imports.PreviewAsync(actor, file, options, progress, cancel)) is { } report)
            {
                (Preview, Refusal) = (report, null);
                await SuggestKeyAsync(report);
            }
        }
        catch (TroveException refusal) when (ReferenceEquals(options, Options))
        {
            Refusal = refusal.Message;
        }
        catch (TroveException)
        {
            // It concerns choices that have been changed since.
        }

        changed();
    }

    /// <summary>The first preview, with the choices that were made before a reload if there are any.</summary>
    internal Task StartAsync(KeptChoices? kept)
    {
        (Name, hasSuggestedKey) = (kept?.Name, kept is not null);
        return PreviewAsync(kept?.Options ?? Options);
    }

    public Task SetGroupAsync(long? id)
    {
        hasSuggestedKey = false;
        return PreviewAsync(Options with { GroupId = id, SchemaId = null, PicksSchema = true, Key = null, OverwriteEdited = false });
    }

    /// <summary>For a change that moves the columns, after which the choices about them would land on others.</summary>
    public Task RereadAsync(ImportOptions options) => PreviewAsync(options with { Columns = new Dictionary<int, ColumnChoice>() });

    public Task ChooseAsync(int column, ColumnChoice choice)
    {
        var choices = Options.Columns.Where(other => choice.Role != ColumnRole.Name || other.Value.Role != ColumnRole.Name).ToDictionary();
        choices[column] = choice;
        return PreviewAsync(Options with { Columns = choices });
    }

    /// <exception cref="OperationCanceledException">It was cancelled, and nothing was stored.</exception>
    public async Task<ImportReport> ImportAsync(Actor writer)
    {
        var options = Options with { Name = Options.GroupId is null ? Name : null };
        IsImporting = true;
        try
        {
            return await RunAsync((progress, cancel) => library.Imports.RunAsync(writer, file, options, progress, cancel))
                ?? throw new OperationCanceledException();
        }
        finally
        {
            IsImporting = false;
        }
    }

    public void Cancel() => work?.Cancel();

    public void Dispose()
    {
        Cancel();
        file.Dispose();
    }

    // An export that comes back to a collection is meant to update its items, not to double them.
    private async Task SuggestKeyAsync(ImportReport report)
    {
        if (!hasSuggestedKey && Options is { GroupId: not null, Key: null } && report.FirstRows.Any(row => row.Item.Uuid != Guid.Empty))
        {
            hasSuggestedKey = true;
            await PreviewAsync(Options with { Key = "uuid" });
        }
    }

    /// <summary>Does one job in place of any that is under way. Null if it was cancelled or replaced.</summary>
    private async Task<ImportReport?> RunAsync(Func<IProgress<ImportProgress>, CancellationToken, Task<ImportReport>> job)
    {
        Cancel();
        using var mine = work = new CancellationTokenSource();
        Progress = default(ImportProgress);
        changed();
        var progress = new Progress<ImportProgress>(step =>
        {
            if (work == mine && (int)(step.Fraction * 100) != (int?)(Progress?.Fraction * 100))
            {
                Progress = step;
                changed();
            }
        });
        try
        {
            var report = await job(progress, mine.Token);
            return work == mine ? report : null;
        }
        catch (OperationCanceledException) when (mine.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            if (work == mine)
            {
                (work, Progress) = (null, null);
            }
        }
    }
}
