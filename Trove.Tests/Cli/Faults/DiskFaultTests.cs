using Trove.Core;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli.Faults;

public sealed class DiskFaultTests
{
    [Fact]
    public async Task A_full_disk_refuses_each_write_clearly_and_work_goes_on_once_there_is_room()
    {
        using var disk = new SmallDisk();
        using (var trove = await RunningTrove.StartAsync(disk.Folder, disk.Launcher))
        {
            var (group, uuid) = await FillAsync(trove);
            disk.Fill(trove.Process.Id);
            await RequireRefusalsAsync(trove, group, uuid, "full");
            disk.Free(trove.Process.Id);
            await RequireWorkAsync(trove, group, uuid);
        }

        await RequireSoundAsync(disk.Folder);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_read_only_folder_is_read_refuses_each_write_clearly_and_work_goes_on_once_it_is_mended(bool wasStoppedCleanly)
    {
        using var disk = new SmallDisk();
        string group, uuid;
        using (var first = await RunningTrove.StartAsync(disk.Folder))
        {
            (group, uuid) = await FillAsync(first);
            await (wasStoppedCleanly ? first.Process.TerminateAsync() : Task.CompletedTask);
        }

        disk.SetReadOnly(true);
        using var trove = await RunningTrove.StartAsync(disk.Folder);
        await RequireRefusalsAsync(trove, group, uuid, "read-only");
        Assert.NotEmpty(await trove.Client.GetByteArrayAsync("api/backup"));
        await RequireSoundAsync(disk.Folder);
        disk.SetReadOnly(false);
        await RequireWorkAsync(trove, group, uuid);
        await RequireSoundAsync(disk.Folder);
    }

    [Fact]
    public async Task The_first_write_to_a_mended_folder_works_though_connections_were_opened_while_it_was_read_only()
    {
        using var disk = new SmallDisk();
        using (var crashed = new TestLibrary())
        {
            await crashed.Library.AddSchema("");
            Array.ForEach(Directory.GetFiles(crashed.Folder), file => File.Copy(file, Path.Combine(disk.Folder, Path.GetFileName(file))));
        }

        disk.SetReadOnly(true);
        using var library = TroveLibrary.Open(new LibraryOptions(disk.Folder));
        await library.Trash.EmptyAsync(Actor.Local);
        Task write;
        using (var reading = library.Database.Read())
        {
            Assert.Single(reading.Groups.Live());
            disk.SetReadOnly(false);
            write = library.Groups.CreateAsync(Actor.Local, "More");
            await Task.WhenAny(write, Task.Delay(200));
        }

        await write;
        Assert.Equal(2, library.Groups.List(Actor.Local).Count);
    }

    private static async Task<(string Group, string Uuid)> FillAsync(RunningTrove trove)
    {
        var (group, schema) = await trove.AddCollectionAsync("Tea", "'n':{'type':'int'}");
        await trove.Client.GetStringAsync("");
        return (group, (await trove.Client.Post($"{group}/items", $"{{'name':'Sencha','schema_id':{schema}}}")).At("uuid"));
    }

    private static async Task RequireSoundAsync(string folder)
    {
        using var library = TroveLibrary.Open(new LibraryOptions(folder));
        await library.RequireSound();
    }

    private static async Task RequireRefusalsAsync(RunningTrove trove, string group, string uuid, string cause)
    {
        Assert.Contains(cause, (await trove.Client.Put($"{group}/items/{uuid}", "{'name':'Changed'}", 503)).At("detail"));
        Assert.Contains(cause, (await trove.Client.Upload($"api/items/{uuid}/images", TestPictures.Png(), "a.png", 503)).At("detail"));
        Assert.Contains(cause, (await trove.Client.Upload("api/import?name=More", RunningTrove.Csv(500), "rows.csv", 503)).At("detail"));
        Assert.Contains(cause, (await trove.Client.Upload($"api/items/{uuid}/attachments", new byte[100_000], "a.bin", 503)).At("detail"));
        Assert.Contains(cause, (await trove.Client.Post("api/backups", "", 503)).At("detail"));
        Assert.Equal((1, 1), (await trove.CountAsync(), await trove.CountAsync("q=sencha")));
        Assert.Contains("Tea", await trove.Client.GetStringAsync(""));
    }

    private static async Task RequireWorkAsync(RunningTrove trove, string group, string uuid)
    {
        await trove.Client.Put($"{group}/items/{uuid}", "{'name':'Changed'}");
        await trove.Client.Upload($"api/items/{uuid}/images", TestPictures.Png(), "a.png");
        await trove.Client.Post("api/backups", "", 200);
        Assert.Equal(1, await trove.CountAsync("q=changed has:image"));
    }
}
