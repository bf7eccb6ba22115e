using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.History;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Storage;

namespace Trove.Benchmarks.History;

/// <summary>Work that touches every item, each with a reader searching beside it and its memory watched.</summary>
internal static class BulkSuite
{
    private const long Group = CatalogueLibrary.GroupId;

    private static readonly Actor Me = Actor.Local;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private static readonly SearchRequest Request =
        new() { GroupId = Group, Text = "condition:Good price>20", Sort = "-price", WithFacets = true };

    /// <summary>A change of a field's type, and its undoing.</summary>
    public static Task ConvertAsync(Settings settings) => RunAsync(settings, Conversion);

    /// <summary>All else that touches every item.</summary>
    public static Task KeepUpAsync(Settings settings) => RunAsync(settings, Upkeep);

    private static async Task RunAsync(Settings settings, Func<TroveLibrary, IEnumerable<Step>> steps)
    {
        var rows = new List<string[]>();
        foreach (var size in settings.Sizes)
        {
            var folder = Directory.CreateTempSubdirectory("trove-conversion-");
            try
            {
                var original = await CatalogueLibrary.FolderAsync(settings, size);
                File.Copy(Path.Combine(original, Database.FileName), Path.Combine(folder.FullName, Database.FileName));
                using var library = TroveLibrary.Open(new LibraryOptions(folder.FullName));
                foreach (var (name, step) in steps(library))
                {
                    Console.Error.WriteLine($"{size:N0} items: {name}");
                    rows.Add([$"{size:N0}", name, .. await MeasureAsync(library, step)]);
                }
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }

        Report.Table(
            "Work on every item, with a search beside it ten times a second",
            ["Items", "Work", "Seconds", "Progress reports", "MB before", "Most MB added", "Searches", "Median, ms", "Slowest, ms"],
            rows);
    }

    private static IEnumerable<Step> Conversion(TroveLibrary library)
    {
        var schema = library.Schemas.List(Me, Group)[0];
        var definition = JsonObject.Create(schema.Definition.Json) ?? [];
        definition["sections"]?["Details"]?["year"]?["type"] = "string";
        var edit = new SchemaEdit { Definition = JsonElement.Parse(definition.ToJsonString()) };
        yield return new("Convert a number field to text", progress => library.Schemas.UpdateAsync(Me, Group, schema.Id, edit, progress));
        yield return new("Undo the conversion", progress => library.History.UndoAsync(Me, Newest(library), progress));
    }

    private static IEnumerable<Step> Upkeep(TroveLibrary library)
    {
        var import = Newest(library);
        async Task EraseOneAsync()
        {
            await library.Items.DeleteAsync(Me, library.Search.Find(Me, Request).Items[0].Uuid);
            await library.Trash.EmptyAsync(Me);
        }

        yield return new("Back up", _ => library.Backups.WriteAsync(Me, Path.Combine(library.Options.DataFolder, "backup.zip")));
        yield return new("Check", _ => library.Checkup.RunAsync(Me));
        yield return new("Erase one item from the trash", _ => EraseOneAsync());
        var all = library.Search.FindIds(Me, new SearchRequest { GroupId = Group });
        yield return new("Add a tag to every item", _ => library.Items.UpdateManyAsync(Me, all, new ItemEdit { AddTags = ["checked"] }));
        yield return new("Undo the tagging", progress => library.History.UndoAsync(Me, Newest(library), progress));
        yield return new("Undo the import", progress => library.History.UndoAsync(Me, import, progress));
    }

    private static long Newest(TroveLibrary library) => library.History.List(Me, new HistoryFilter { Limit = 1 })[0].Change.Id;

    private static async Task<string[]> MeasureAsync(TroveLibrary library, Func<IProgress<double>, Task> step)
    {
        // The columns are in memory before the step begins, as they are in a server that is in use.
        library.Search.Find(Me, Request);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var (before, reports, searches) = (Environment.WorkingSet, new Counter(), new List<double>());
        var (peak, work) = (before, Timing.OnceAsync(() => step(reports)));
        while (await Task.WhenAny(work, Task.Delay(Pause)) != work)
        {
            peak = Math.Max(peak, Environment.WorkingSet);
            searches.Add(await Timing.OnceAsync(() => Task.FromResult(library.Search.Find(Me, Request))));
        }

        return
        [
            Report.Number(await work / 1000), reports.Count == 0 ? "none" : $"{reports.Count:N0}", $"{before / 1e6:N0}",
            $"{(peak - before) / 1e6:N0}",
            $"{searches.Count:N0}", Report.Number(Timing.Percentile(searches, 50)), Report.Number(Timing.Percentile(searches, 100)),
        ];
    }

    private sealed record Step(string Name, Func<IProgress<double>, Task> Work);

    private sealed class Counter : IProgress<double>
    {
        public int Count { get; private set; }

        public void Report(double value) => Count++;
    }
}
