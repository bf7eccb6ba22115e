using Microsoft.Extensions.Logging.Abstractions;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using Trove.Web.Hosting;

namespace Trove.Tests.Api;

public sealed class HistoryApiTests : HostTest
{
    [Fact]
    public async Task Changes_are_listed_undone_redone_and_restored()
    {
        var item = await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "x", "{'n':1}");
        var (first, second) =
            (await Library.Did(Library.SetValues(item, "{'n':2}")), await Library.Did(Library.SetValues(item, "{'n':3}")));
        var changes = await Client.Get($"api/changes?group_id={item.GroupId}&item={item.Uuid}");
        Assert.Equal(
            (3, $"{second}", "Owner", "Edited 'x'"),
            (changes.GetArrayLength(), changes.At("0/id"), changes.At("0/actor"), changes.At("0/summary")));
        Assert.EndsWith("Z", changes.At("0/at"));

        Assert.Contains($"change {second}", (await Client.Post($"api/changes/{first}/undo", "", 409)).At("detail"));
        Assert.Equal($"{second}", (await Client.Post($"api/changes/{second}/undo", "", 200)).At("undoes"));
        await Client.Post($"api/changes/{second}/redo", "", 200);
        Assert.Equal(
            """[{"label":"N","before":"2","after":"3"}]""", (await Client.Get($"api/items/{item.Uuid}/history")).At("0/differences"));
        Assert.Equal("1", (await Client.Post($"api/items/{item.Uuid}/history/{first - 1}/restore", "", 200)).At("data/n"));

        await Client.Post("api/changes/999/undo", "", 404);
        await Client.Get("api/changes?group_id=999", 404);
        await Client.Get("api/changes?item=nonsense", 400);
        await Client.Get("api/changes?limit=501", 400);
    }

    [Fact]
    public async Task The_trash_is_listed_restored_and_emptied()
    {
        var item = await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "x");
        await Client.Delete($"api/groups/{item.GroupId}/items/{item.Uuid}");
        var trash = await Client.Get("api/trash");
        Assert.Equal(("1", "item", $"{item.Uuid}"), (trash.At("total"), trash.At("entries/0/kind"), trash.At("entries/0/uuid")));
        await Client.Post($"api/trash/item/{item.Id}/restore", "", 200);
        await Client.Delete($"api/trash/item/{item.Id}", 404);
        await Client.Delete("api/trash/9/1", 404);

        await Client.Delete($"api/groups/{item.GroupId}");
        await Client.Delete("api/trash");
        Assert.Equal("0", (await Client.Get("api/trash")).At("total"));
        await Client.Post($"api/changes/{Library.NewestChange()}/undo", "", 409);
        await Client.Put("api/history/limit", "{'days':0}", 422);
        await Client.Put("api/history/limit", "{'days':90}");
        Assert.Equal("90", (await Client.Get("api/history/limit")).At("days"));
    }

    [Fact]
    public async Task A_downloaded_backup_restores_and_the_housekeeper_makes_the_scheduled_one()
    {
        await Library.AddPicture(await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "x"));
        var file = Path.Combine(Host.DataFolder, "download.zip");
        await File.WriteAllBytesAsync(file, await Client.GetByteArrayAsync("api/backup"));
        Assert.Equal(1, (await FolderBackups.RestoreAsync(file, Path.Combine(Host.DataFolder, "restored"))).Files);

        using var housekeeper = new Housekeeper(Library, NullLogger<Housekeeper>.Instance);
        await housekeeper.RunOnceAsync(default);
        var status = await Client.Get("api/backups");
        Assert.Equal(("null", "true"), (status.At("last/failure"), status.At("plan/enabled")));
        Assert.True(File.Exists(status.At("kept/0/path")));
        await Client.Put("api/backups/plan", "{'keep':0}", 422);
        Assert.Equal("24", (await Client.Put("api/backups/plan", "{'keep':3}")).At("every_hours"));
    }
}
