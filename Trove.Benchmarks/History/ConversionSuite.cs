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
internal static class ConversionSuite
{
    private const long Group = CatalogueLibrary.GroupId;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private static readonly SearchRequest Request =
        new() { GroupId = Group, Text = "condition:Good price>20", Sort = "-price", WithFacets = true };

    public static async Task RunAsync(Settings settings)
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
                foreach (var (name, step) in Steps(library))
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

    private static IEnumerable<(string Name, Func<IProgress<double>, Task> Step)> Steps(TroveLibrary library)
    {
        var me = Actor.Local;
        long Newest() => library.History.List(me, new HistoryFilter { Limit = 1 })[0].Change.Id;
        var (import, schema) = (Newest(), library.Schemas.List(me, Group)[0]);
        var definition = JsonObject.Create(schema.Definition.Json) ?? [];
        definition["sections"]?["Details"]?["year"]?["type"] = "string";
        var edit = new SchemaEdit { Definition = JsonElement.Parse(definition.ToJsonString()) };

        yield return ("Back up", _ => library.Backups.WriteAsync(me, Path.Combine(library.Options.DataFolder, "backup.zip")));
        yield return ("Check", _ => library.Checkup.RunAsync(me));

        var item = library.Search.Find(me, Request).Items[0];
        yield return ("Erase one item from the trash", async _ =>
        {
            await library.Items.DeleteAsync(me, item.Uuid);
            await library.Trash.EmptyAsync(me);
        }
        );
        yield return ("Convert a number field to text", progress => library.Schemas.UpdateAsync(me, Group, schema.Id, edit, progress));
        yield return ("Undo the conversion", progress => library.History.UndoAsync(me, Newest(), progress));
        var all = library.Search.FindIds(me, new SearchRequest { GroupId = Group });
        yield return ("Add a tag to every item", _ => library.Items.UpdateManyAsync(me, all, new ItemEdit { AddTags = ["checked"] }));
        yield return ("Undo the tagging", progress => library.History.UndoAsync(me, Newest(), progress));
        yield return ("Undo the import", progress => library.History.UndoAsync(me, import, progress));
    }

    private static async Task<string[]> MeasureAsync(TroveLibrary library, Func<IProgress<double>, Task> step)
    {
        // The columns are in memory before the step begins, as they are in a server that is in use.
        library.Search.Find(Actor.Local, Request);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var (before, reports, searches) = (Environment.WorkingSet, new Counter(), new List<double>());
        var (peak, work) = (before, Timing.OnceAsync(() => step(reports)));
        while (await Task.WhenAny(work, Task.Delay(Pause)) != work)
        {
            peak = Math.Max(peak, Environment.WorkingSet);
            searches.Add(await Timing.OnceAsync(() => Task.FromResult(library.Search.Find(Actor.Local, Request))));
        }

        return
        [
            Report.Number(await work / 1000), reports.Count == 0 ? "none" : $"{reports.Count:N0}", $"{before / 1e6:N0}",
            $"{(peak - before) / 1e6:N0}",
            $"{searches.Count:N0}", Report.Number(Timing.Percentile(searches, 50)), Report.Number(Timing.Percentile(searches, 100)),
        ];
    }

    private sealed class Counter : IProgress<double>
    {
        public int Count { get; private set; }

        public void Report(double value) => Count++;
    }
}
