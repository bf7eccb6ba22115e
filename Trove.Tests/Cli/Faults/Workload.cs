using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli.Faults;

/// <summary>One kind of write, made over and over until the server is killed, and what must hold once it has been started again.</summary>
internal abstract class Workload
{
    /// <summary>How many steps the server said were done.</summary>
    public int Acknowledged { get; set; }

    protected string Group { get; private set; }

    protected string Schema { get; private set; }

    protected string GroupId => Group["api/groups/".Length..];

    protected virtual string Fields => "'n':{'type':'int'}, 'twice':{'type':'computed','formula':'n * 2'}";

    public virtual async Task PrepareAsync(RunningTrove trove) =>
        (Group, Schema) = await trove.AddCollectionAsync($"{Guid.NewGuid()}", Fields);

    /// <summary>Steps are numbered from 1.</summary>
    public abstract Task StepAsync(RunningTrove trove, int step);

    /// <summary>Checks that each step that is there is whole, and gives their number.</summary>
    public abstract Task<int> CountWholeStepsAsync(RunningTrove trove);

    protected Task AddItemAsync(RunningTrove trove, int n) =>
        trove.Client.Post($"{Group}/items", $"{{'name':'Item {n}','schema_id':{Schema},'data':{{'n':{n}}},'tags':['t{n}']}}");

    protected Task ImportAsync(RunningTrove trove, int rows) =>
        trove.Client.Upload($"api/import?group_id={GroupId}&schema_id={Schema}", RunningTrove.Csv(rows), "rows.csv", 200);
}

internal sealed class ItemWrites : Workload
{
    public override Task StepAsync(RunningTrove trove, int step) => AddItemAsync(trove, step);

    public override async Task<int> CountWholeStepsAsync(RunningTrove trove)
    {
        var items = await trove.ItemsAsync(Group);
        Assert.Equal(
            Enumerable.Range(1, items.Count).Reverse().Select(n => $"Item {n} {n * 2} t{n}"),
            items.Select(item => $"{item.At("name")} {item.At("data/twice")} {item.At("tags/0")}"));
        return items.Count;
    }
}

internal sealed class Imports : Workload
{
    private const int Rows = 2_000;

    public override Task StepAsync(RunningTrove trove, int step) => ImportAsync(trove, Rows);

    public override async Task<int> CountWholeStepsAsync(RunningTrove trove)
    {
        var (imports, rest) = Math.DivRem(await trove.CountAsync($"group_id={GroupId}"), Rows);
        Assert.Equal((0, imports), (rest, await trove.CountAsync($"group_id={GroupId}&q=twice={Rows * 2}")));
        return imports;
    }
}

/// <summary>Each step turns numbers into text, or back, and so raises the version of the schema and of every item.</summary>
internal sealed class Conversions : Workload
{
    private const int Rows = 1_500;

    protected override string Fields => "'n':{'type':'int'}";

    public override async Task PrepareAsync(RunningTrove trove)
    {
        await base.PrepareAsync(trove);
        await ImportAsync(trove, Rows);
    }

    public override Task StepAsync(RunningTrove trove, int step) => trove.Client.Put(
        $"{Group}/schemas/{Schema}",
        $"{{'definition':{{'sections':{{'Details':{{'n':{{'type':'{(step % 2 == 1 ? "string" : "int")}'}}}}}}}}}}");

    public override async Task<int> CountWholeStepsAsync(RunningTrove trove)
    {
        var version = (await trove.Client.Get($"{Group}/schemas/{Schema}")).GetProperty("version").GetInt32();
        var items = await trove.ItemsAsync(Group);
        Assert.Equal(Rows, items.Count(item => item.At("version") == $"{version}" && item.At("name") == $"Row {item.At("data/n")}"));
        return version - 1;
    }
}

internal sealed class Uploads : Workload
{
    private readonly int height = Random.Shared.Next(100, 400);
    private string images;

    public override async Task PrepareAsync(RunningTrove trove)
    {
        await base.PrepareAsync(trove);
        await AddItemAsync(trove, 1);
        images = $"api/items/{(await trove.ItemsAsync(Group))[0].At("uuid")}/images";
    }

    public override Task StepAsync(RunningTrove trove, int step) => trove.Client.Upload(images, Picture(step), $"{step}.png");

    public override async Task<int> CountWholeStepsAsync(RunningTrove trove)
    {
        var stored = await trove.Client.Get(images);
        foreach (var (index, image) in stored.EnumerateArray().Index())
        {
            Assert.Equal(Picture(index + 1), await trove.Client.GetByteArrayAsync($"{images}/{image.At("id")}/file"));
        }

        return stored.GetArrayLength();
    }

    private byte[] Picture(int step) => TestPictures.Png(100 + step, height);
}

/// <summary>Each step adds an item and makes a scheduled backup. Every archive that can be seen afterwards must restore.</summary>
internal sealed class Backups(string folder) : Workload
{
    public override async Task PrepareAsync(RunningTrove trove)
    {
        await base.PrepareAsync(trove);
        await trove.Client.Put("api/backups/plan", "{'keep':2}");
    }

    public override async Task StepAsync(RunningTrove trove, int step)
    {
        await AddItemAsync(trove, step);
        await trove.Client.Post("api/backups", "", 200);
    }

    public override async Task<int> CountWholeStepsAsync(RunningTrove trove)
    {
        var shelf = Directory.CreateDirectory(Path.Combine(folder, "backups"));
        var newest = 0L;
        foreach (var archive in shelf.GetFiles("*.zip"))
        {
            newest = Math.Max(newest, await RestoreAsync(archive.FullName));
        }

        Assert.InRange(newest, Acknowledged, Acknowledged + 1);
        await KillTheCommandAsync();
        return await trove.CountAsync($"group_id={GroupId}");
    }

    /// <summary><c>trove backup</c>, killed once it has begun to write, leaves a whole archive or none.</summary>
    private async Task KillTheCommandAsync()
    {
        var target = Directory.CreateDirectory($"{folder}-{Guid.NewGuid():N}");
        var archive = Path.Combine(target.FullName, "trove.zip");
        using (var command = new TroveProcess(["backup", archive, "--data", folder]))
        {
            while (!command.HasEnded && target.GetFiles().Length == 0)
            {
                await Task.Delay(5);
            }

            Assert.NotEmpty(target.GetFiles());
            await Task.Delay(Random.Shared.Next(500));
        }

        await (File.Exists(archive) ? RestoreAsync(archive) : Task.CompletedTask);
    }

    /// <summary>Gives how many of this round's items the backup holds.</summary>
    private async Task<long> RestoreAsync(string archive)
    {
        var target = $"{folder}-{Guid.NewGuid():N}";
        await FolderBackups.RestoreAsync(archive, target);
        using var restored = TroveLibrary.Open(new LibraryOptions(target));
        await restored.RequireSound();
        return restored.Groups.Summaries(Actor.Local).FirstOrDefault(each => $"{each.Group.Id}" == GroupId)?.ItemCount ?? 0;
    }
}
